// Assembles the SIMD kernels. Their bytes go into a module, so that every bundle carries
// them and no file has to be found at run time.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import loadWabt from 'wabt';

const FOLDERS = {
  descent: join(import.meta.dirname, '../shared/families/cdm/solving/descent'),
  products: join(import.meta.dirname, '../shared/estimation/products'),
};
const BYTES_PER_LINE = 20;

export async function assembleKernel(name: keyof typeof FOLDERS): Promise<number[]> {
  const wabt = await loadWabt();
  const source = readFileSync(join(FOLDERS[name], 'kernel.wat'), 'utf8');
  const module = wabt.parseWat('kernel.wat', source, { simd: true });
  module.validate();
  return [...module.toBinary({}).buffer];
}

async function writeKernel(name: keyof typeof FOLDERS): Promise<void> {
  const bytes = await assembleKernel(name);
  let lines = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_LINE)
    lines += `  ${bytes.slice(start, start + BYTES_PER_LINE).join(', ')},\n`;
  writeFileSync(
    join(FOLDERS[name], 'kernel-bytes.ts'),
    `// Written from kernel.wat by every install, and by \`npm run kernel\`.\n// prettier-ignore\nexport const KERNEL_BYTES = [\n${lines}];\n`,
  );
}

if (import.meta.main) await Promise.all([writeKernel('descent'), writeKernel('products')]);

// Assembles the CDM search's SIMD kernel. Its bytes go into a module, so that every bundle carries
// them and no file has to be found at run time.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import loadWabt from 'wabt';

const folder = join(import.meta.dirname, '../shared/families/cdm/solving/descent');
const BYTES_PER_LINE = 20;

export async function assembleKernel(): Promise<number[]> {
  const wabt = await loadWabt();
  const source = readFileSync(join(folder, 'kernel.wat'), 'utf8');
  const module = wabt.parseWat('kernel.wat', source, { simd: true });
  module.validate();
  return [...module.toBinary({}).buffer];
}

if (import.meta.main) {
  const bytes = await assembleKernel();
  let lines = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_LINE)
    lines += `  ${bytes.slice(start, start + BYTES_PER_LINE).join(', ')},\n`;
  writeFileSync(
    join(folder, 'kernel-bytes.ts'),
    `// Written from kernel.wat by every install, and by \`npm run kernel\`.\n// prettier-ignore\nexport const KERNEL_BYTES = [\n${lines}];\n`,
  );
}

// Writes the library's type declarations to out/types.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
rmSync('out/types', { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '-p', 'electron/library/tsconfig.types.json'], {
  stdio: ['ignore', process.stderr, process.stderr],
});
// The declarations import as the source does, and the package holds no source.
const imports = { '#shared/*.ts': './shared/*.d.ts', '#electron/*.ts': './electron/*.d.ts' };
writeFileSync('out/types/package.json', `${JSON.stringify({ type: 'module', imports })}\n`);

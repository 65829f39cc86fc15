// `npm run bench` runs every suite; `npm run bench -- solvers import` runs the named ones.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join } from 'node:path';

const suites = readdirSync(join(import.meta.dirname, 'suites')).map((file) =>
  basename(file, '.ts'),
);
const named = process.argv.slice(2);
const unknown = named.filter((name) => !suites.includes(name));
if (unknown.length > 0) {
  console.error(`There is no suite called ${unknown[0]}. The suites are ${suites.join(', ')}.`);
  process.exit(2);
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of named.length > 0 ? named : suites) {
  const { run } = await import(`./suites/${name}.ts`);
  await run();
}

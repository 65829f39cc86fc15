import type { Command } from 'commander';
import type { Profile } from '#shared/data/profile.ts';
import { countOf, listNames } from '#shared/text.ts';
import { addDataFlags, dataOptionsOf, type DataFlags } from '../data-flags.ts';
import { fileSource } from '../inputs.ts';
import { formatWarnings, print, printJson } from '../output/print.ts';
import { formatTable } from '../output/table.ts';
import { withJobs } from '../work.ts';

export function define(command: Command): void {
  command
    .description('say how a file of choices is understood')
    .argument('<data>', 'the file of choices')
    .option('--json', 'print JSON alone');
  addDataFlags(command).action(inspect);
}

async function inspect(path: string, flags: DataFlags & { json?: boolean }): Promise<void> {
  const { file, data: options } = dataOptionsOf(flags);
  const { profile } = await withJobs(({ jobs, task }) =>
    jobs.run('inspect', { source: fileSource(path, file), options }, task),
  );
  if (flags.json) printJson(profile);
  else printProfile(profile);
}

function printProfile({ reading, observations, items, segments, warnings }: Profile): void {
  print(
    reading,
    `${countOf(observations, 'choice')} among ${listNames(items)}.`,
    formatTable(
      ['Segment', 'Choices'],
      segments.map(({ name, observations }) => [name, String(observations)]),
    ),
    formatWarnings(warnings),
  );
}

import type { Command } from 'commander';
import { addDataFlags, dataOptionsOf, type DataFlags } from '../flags/data.ts';
import { fileSource } from '../inputs.ts';
import { print, printJson } from '../output/print.ts';
import { formatProfile } from '../output/profile.ts';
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
  const { profile, options: resolved } = await withJobs(({ jobs, task }) =>
    jobs.run('inspect', { source: fileSource(path, file), options }, task),
  );
  if (flags.json) printJson({ ...profile, options: resolved });
  else print(...formatProfile(profile));
}

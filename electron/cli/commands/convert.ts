import type { Command } from 'commander';
import { formatModelFile } from '#shared/models/model-file.ts';
import { convertCommand } from '#electron/library/commands/convert.ts';
import { printNote } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, convertCommand, async ({ run, options: { out } }) => {
    const { result } = await run();
    if (out === undefined) process.stdout.write(formatModelFile(result));
    else printNote(`Wrote ${out}.`);
  })
    .description('write an MNL as another kind of model with the same probabilities')
    .argument('<model>', 'the model file of an MNL');
}

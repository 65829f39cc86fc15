import type { Command } from 'commander';
import { formatModelFile } from '#shared/models/model-file.ts';
import { convertCommand } from '#electron/library/commands/convert.ts';
import { warnOfCases } from '#electron/library/inputs/model.ts';
import { formatWarnings, printNote } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, convertCommand, async ({ run, options: { out } }) => {
    const { result } = await run();
    if (out !== undefined) return printNote(`Wrote ${out}.`);
    process.stdout.write(formatModelFile(result));
    warnOfCases(result, (warning) => printNote(formatWarnings([warning])));
  })
    .description(
      'write an MNL as another kind of model with the same probabilities, or a model without its cases',
    )
    .argument('<model>', 'the model file');
}

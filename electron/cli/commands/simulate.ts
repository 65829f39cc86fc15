import type { Command } from 'commander';
import { InputError } from '#shared/support/errors.ts';
import { countOf } from '#shared/support/text.ts';
import { simulateCommand } from '#electron/library/commands/simulate.ts';
import { print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, simulateCommand, async ({ run, json, options: { out, choicesPerPerson } }) => {
    if (json && out === undefined)
      throw new InputError('missing-setting', '--json needs --out FILE for the data.');
    const { result } = await run({ emit: (piece) => process.stdout.write(piece) });
    if (out === undefined) return;
    if (json) return printJson(result);
    const { observations, segments } = result;
    print(
      `Wrote ${countOf(observations, 'simulated choice')} of ${countOf(segments.length, 'segment')} to ${out}.`,
      'Read it with --segment-by segment' + (choicesPerPerson ? ' --person person.' : '.'),
    );
  })
    .description('draw a dataset from a model')
    .argument('<model>', 'the model file')
    .option('--json', 'with --out: print what was written as JSON');
}

import type { Command } from 'commander';
import type { TreeSuggestion } from '#shared/evidence/trees/suggestion.ts';
import { listNames } from '#shared/support/text.ts';
import { suggestTreeCommand } from '#electron/library/commands/suggest-tree.ts';
import { formatWarnings, print, printJson, printNote } from '../output/print.ts';
import { formatTable } from '../output/table.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, suggestTreeCommand, async ({ run, json, options: { out } }) => {
    const { result } = await run();
    if (json) return printJson(result);
    print(result.reading, ...formatSteps(result), formatWarnings(result.warnings));
    if (out !== undefined) printNote(`Wrote ${out}.`);
  })
    .description('search for the nests that predict held-out choices best')
    .argument('<data>', 'the file of choices')
    .option('--json', 'print JSON alone');
}

function formatSteps({ steps, suggested, settings, foldsBy }: TreeSuggestion): string[] {
  if (steps.length === 1) return [];
  return [
    formatTable(
      ['Step', 'Log-likelihood', 'Held-out gain', 'Std. error', '', 'Nests'],
      steps.map(({ nests, logLikelihood, gain, standardError }, step) => [
        String(step),
        ...[logLikelihood, gain, standardError].map((value) => value.toFixed(1)),
        step === suggested ? 'suggested' : '',
        nests.map((nest) => `{${listNames(nest)}}`).join(' ') || 'none',
      ]),
    ),
    `For the gains, the search was repeated without each of ${settings.folds} folds by ${foldsBy}, and scored on that fold.`,
  ];
}

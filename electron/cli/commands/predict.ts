import type { Command } from 'commander';
import { predict } from '#shared/models/predict.ts';
import { formatPercent } from '#shared/support/text.ts';
import { parseList } from '../flags/lists.ts';
import { addModelArgument, modelOf, type ModelFlags } from '../flags/model.ts';
import { print, printJson } from '../output/print.ts';
import { formatTable } from '../output/table.ts';

export function define(command: Command): void {
  addModelArgument(command)
    .description('give the probability that each segment chooses each item of a set')
    .requiredOption('--set <items>', 'the items on offer')
    .option('--json', 'print JSON alone')
    .action(printPrediction);
}

function printPrediction(path: string, flags: ModelFlags & { set: string; json?: boolean }): void {
  const set = parseList(flags.set, '--set');
  const prediction = predict(modelOf(path, flags), set);
  if (flags.json) return printJson(prediction);
  const { segments } = prediction;
  print(
    formatTable(
      ['Item', ...segments.map(({ name }) => name)],
      set.map((item) => [
        item,
        ...segments.map(({ probabilities }) => formatPercent(probabilities[item], 2)),
      ]),
    ),
  );
}

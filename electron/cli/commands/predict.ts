import type { Command } from 'commander';
import { predictCommand } from '#electron/library/commands/predict.ts';
import { formatPrediction } from '../output/prediction.ts';
import { print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, predictCommand, async ({ run, json, options }) => {
    const { result } = await run();
    if (json) return printJson(result);
    print(...formatPrediction(result, options.set, !options.noIntervals));
  })
    .description("give each option's share of a set, in each segment and in the market")
    .argument('<model>', 'the model file')
    .option('--json', 'print JSON alone');
}

import type { Command } from 'commander';
import { experimentsCommand } from '#electron/library/commands/experiments.ts';
import { formatStudies } from '../output/experiments.ts';
import { formatWarnings, print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, experimentsCommand, async ({ run, json }) => {
    const { result } = await run();
    if (json) return printJson(result);
    const { studies, cancelled, warnings } = result;
    const isSampled = !cancelled && studies.some(({ sampled }) => sampled);
    print(
      ...formatStudies(studies),
      isSampled ? 'For larger samples, raise --minutes or --sample, or pass --full.' : '',
      cancelled ? 'Cancelled: this is what had finished.' : '',
      formatWarnings(warnings),
    );
  })
    .description("rerun the paper's experiments on a folder of models, on every core")
    .argument('<folder>', 'a folder of model files')
    .option('--json', 'print JSON alone');
}

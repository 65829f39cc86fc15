import type { Command } from 'commander';
import { runNameWithId } from '#shared/presentation/run-names.ts';
import { optimizeCommand } from '#electron/library/commands/optimize.ts';
import { formatAnswer, formatPlan } from '../output/answer.ts';
import { print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, optimizeCommand, async ({ run, json, options }) => {
    const { result, answer, assessment, question, number } = await run();
    const { id } = result;
    if (json) return printJson(result);
    print(
      formatAnswer(answer, assessment, question),
      formatPlan(result, question.problem),
      id === undefined ? '' : `Saved as ${runNameWithId({ id, number })} in ${options.workspace}.`,
    );
  })
    .description('find the best options to add to a menu, and to drop from it')
    .argument('<model>', 'the model file')
    .option('--json', 'print JSON alone');
}

import type { Command } from 'commander';
import type { Result } from '#shared/optimization/result.ts';
import { describePredicted } from '#shared/population/caveats.ts';
import { countOf } from '#shared/support/text.ts';
import { sweepCommand } from '#electron/library/commands/sweep.ts';
import { print, printJson, printNote } from '../output/print.ts';
import { formatResults } from '../output/results.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, sweepCommand, async ({ run, json, options }) => {
    const answers: Result[] = [];
    const { result } = await run({
      emit: (answer) => (json ? printJson(answer, { oneLine: true }) : answers.push(answer)),
    });
    if (!json) {
      const proved = answers.filter(({ status }) => status === 'optimal').length;
      print(
        formatResults(answers),
        `${countOf(answers.length, 'result')}, ${proved} proved.`,
        describePredicted(answers.at(0) ?? {}),
      );
    }
    if (result.unanswered === 0) return;
    const next = options.workspace === undefined ? '' : ' To go on, run it again with --resume.';
    printNote(`Cancelled with ${countOf(result.unanswered, 'problem')} to go.${next}`);
  })
    .description('put one goal to many base sets, on every core')
    .argument('<model>', 'the model file')
    .option('--json', 'print one JSON result a line');
}

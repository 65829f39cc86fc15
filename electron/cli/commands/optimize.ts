import { parse } from 'node:path';
import { Option, type Command } from 'commander';
import type { Answer } from '#shared/api/records.ts';
import { assess, manualResult } from '#shared/advice/assessment.ts';
import { insightNames, type InsightName } from '#shared/advice/insights.ts';
import { problemSchema } from '#shared/optimization/problem.ts';
import { prepare } from '#shared/advice/solve.ts';
import { validate } from '#shared/support/validation.ts';
import { solveAsRun, solveProblem } from '#electron/backend/solving.ts';
import type { JobInput } from '#electron/worker/messages.ts';
import { parseList } from '../flags/lists.ts';
import { addModelArgument, modelOf, type ModelFlags } from '../flags/model.ts';
import { addSolverFlags, goalOf, settingsOf, type SolverFlags } from '../flags/solver.ts';
import { formatAnswer } from '../output/answer.ts';
import { print, printJson } from '../output/print.ts';
import { withJobs } from '../work.ts';
import { withWorkspace } from '../workspaces.ts';

interface Flags extends ModelFlags, SolverFlags, Partial<Record<InsightName, boolean>> {
  base: string;
  pick?: string;
  workspace?: string;
  json?: boolean;
}

export function define(command: Command): void {
  addModelArgument(command)
    .description('find the best items to add to a base set')
    .requiredOption('--base <items>', 'the items that are always on offer')
    .option('--frontier', 'also the best set for each number of added items')
    .option('--runners-up', 'also the next best sets')
    .option('--reach', 'promotion: also which segments any set can win')
    .addOption(
      new Option('--pick <items>', 'assess this set instead of searching').conflicts('solver'),
    )
    .option('--workspace <file>', 'record the run there')
    .option('--json', 'print JSON alone');
  addSolverFlags(command).action(optimize);
}

async function optimize(path: string, flags: Flags): Promise<void> {
  const model = modelOf(path, flags);
  const base = parseList(flags.base, '--base');
  const problem = validate(problemSchema, { base, ...goalOf(flags, model.items) }, 'The problem');
  const settings = settingsOf(flags);
  prepare(model, problem, settings);

  const question: JobInput<'solve'> = {
    model,
    problem,
    settings,
    wanted: insightNames.filter((name) => flags[name]),
    result:
      flags.pick === undefined
        ? undefined
        : manualResult(model, problem, parseList(flags.pick, '--pick')),
  };
  const { id, result, insights } = await answer(question, parse(path).name, flags.workspace);
  const assessment = result.added && assess(model, problem, result.added);
  if (flags.json) {
    const { contributions = [], segments = [] } = assessment ?? {};
    printJson({ id, ...result, contributions, segments, ...insights });
  } else {
    print(
      formatAnswer({ result, insights }, assessment, question),
      id === undefined ? '' : `Saved as run ${id} in ${flags.workspace}.`,
    );
  }
}

function answer(
  question: JobInput<'solve'>,
  modelName: string,
  workspacePath: string | undefined,
): Promise<Answer & { id?: number }> {
  return withJobs(({ jobs, task }) => {
    if (workspacePath === undefined) return solveProblem(jobs, question, task);
    return withWorkspace(workspacePath, { create: true }, async (workspace) => {
      const { revisionId } = workspace.models.findOrAdd(modelName, question.model);
      return workspace.runs.get(await solveAsRun(revisionId, question, { workspace, jobs, task }));
    });
  });
}

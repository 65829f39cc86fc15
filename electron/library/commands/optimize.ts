import { assess, manualResult, type Assessment } from '#shared/advice/assessment.ts';
import { insightNames, type Insights } from '#shared/advice/insights.ts';
import { extrasAfter } from '#shared/advice/pose.ts';
import { prepare } from '#shared/advice/solve.ts';
import type { Answer } from '#shared/api/records.ts';
import { withEvidence } from '#shared/evidence/expected/index.ts';
import { formatDesign, nextMenus, type NextMenu } from '#shared/evidence/next-menus.ts';
import { planTrial, type TrialPlan } from '#shared/evidence/trial.ts';
import { requireRefits } from '#shared/refits/index.ts';
import { checkWritable, writeFileWhole } from '#electron/backend/files.ts';
import { goalOf } from '#shared/goals/index.ts';
import type { Result } from '#shared/optimization/result.ts';
import { solveAsRun, solveProblem } from '#electron/backend/solving.ts';
import type { JobInput } from '#electron/worker/messages.ts';
import { modelNameOf, type ModelInput } from '../inputs/model.ts';
import { withWorkspace } from '../inputs/workspace.ts';
import { call } from '../running/call.ts';
import { command, type Work } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { names, number, path, toggle } from '../settings/kinds.ts';
import { baseSetting, problemOf, problemSettings, solverSettingsOf } from '../settings/problem.ts';
import { scenarioOf, scenarioSettings } from '../settings/scenario.ts';
import type { OptionsOf } from '../settings/setting.ts';
import { withProductLine } from '#shared/population/product-line.ts';

const settings = {
  ...scenarioSettings,
  base: baseSetting,
  frontier: toggle('also the best set for each number of changes'),
  tradeOff: toggle('revenue: also the sets that trade revenue for share', {
    needs: {
      company: (spell) => `with a goal that has ${spell('prices')}`,
      isMet: ({ objective }) => goalOf({ objective: String(objective) }).takes.includes('prices'),
    },
  }),
  runnersUp: toggle('also the next best sets'),
  reach: toggle('promotion: also which segments any set can win', {
    needs: {
      company: (spell) => `with a goal that has a ${spell('target')} to make the favourite`,
      isMet: ({ objective }) => goalOf({ objective: String(objective) }).takes.includes('target'),
    },
  }),
  pick: names('options', "assess this menu instead: all beside the base, today's too", {
    conflicts: ['solver'],
  }),
  power: number('share', 'also plan a trial that confirms the gain with this chance', 'power'),
  nextMenus: toggle('also the menus to field next, to settle which set is best'),
  design: path('write those menus as a CSV, one a line'),
  workspace: path('record the run there'),
  ...problemSettings,
};
export type OptimizeOptions = OptionsOf<typeof settings> & Controls;

export interface Advice
  extends Result, Insights, Pick<Assessment, 'contributions' | 'segments' | 'sources'> {
  /** The options in the order of each segment's `probabilities`. */
  items: string[];
  /** Of the run, where a workspace was given. */
  id?: number;
  /** With `power`. */
  trial?: TrialPlan;
  /** With `nextMenus` or `design`. */
  nextMenus?: NextMenu[];
}

/**
 * Finds the best options to add to a menu, and to drop from it. `status` says whether the answer is proved.
 *
 * @param model - A model, or a model file's path.
 * @param options - The base, the goal and the limits. After `signal` is aborted, the answer is the
 *   best set so far, with the `stopReason` "cancelled".
 * @example
 * const { added, value, status } = await optimize(model, {
 *   base: ['Car', 'Bus'],
 *   objective: 'agreement',
 *   maxAdd: 2,
 * });
 */
export function optimize(model: ModelInput, options: OptimizeOptions): Promise<Advice> {
  return call(optimizeCommand, model, options);
}

/** @internal */
export const optimizeCommand = command(
  'optimize',
  settings,
  async (input: ModelInput, given, work) => {
    const model = scenarioOf(input, given);
    const problem = withProductLine(problemOf(given, model.items), model);
    const settings = solverSettingsOf(given);
    prepare(model, problem, settings);
    const { power, design } = given;
    const wantsMenus = given.nextMenus || design !== undefined;
    if (wantsMenus) requireRefits(model, 'Suggesting menus');
    if (design !== undefined) checkWritable(design);

    const question: JobInput<'solve'> = {
      model,
      problem,
      settings,
      wanted: insightNames.filter((name) => given[name]),
      result: given.pick && manualResult(model, problem, given.pick),
    };
    const asked = await ask(question, modelNameOf(input), given.workspace, work);
    const { id, number = null, insights } = asked;
    // A search that was cancelled has not had its evidence yet.
    const result = withEvidence(model, question, asked.result);
    const extras = extrasAfter(problem, result);
    const assessment = extras && assess(model, problem, extras);
    const { contributions = [], items = [], segments = [], sources } = assessment ?? {};
    const menus = wantsMenus && extras ? nextMenus(model, problem, extras) : null;
    if (menus && design !== undefined) writeFileWhole(design, formatDesign(menus));
    const advice: Advice = {
      id,
      ...result,
      contributions,
      ...(sources && { sources }),
      items,
      segments,
      ...insights,
      ...(power && extras && { trial: planTrial(model, problem, extras, power) }),
      ...(menus && { nextMenus: menus }),
    };
    return { result: advice, answer: { result, insights }, assessment, question, number };
  },
);

function ask(
  question: JobInput<'solve'>,
  modelName: string,
  workspacePath: string | undefined,
  { jobs, task }: Work,
): Promise<Answer & { id?: number; number?: number | null }> {
  if (workspacePath === undefined) return solveProblem(jobs, question, task);
  return withWorkspace(workspacePath, { create: true }, async (workspace) => {
    const { revisionId } = workspace.models.findOrAdd(modelName, question.model);
    return workspace.runs.get(await solveAsRun(revisionId, question, { workspace, jobs, task }));
  });
}

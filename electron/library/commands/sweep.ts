import { isDeepStrictEqual } from 'node:util';
import { parseBases } from '#shared/advice/item-files.ts';
import { poseSweep, sweepPlanSchema, type SweepPlan } from '#shared/advice/sweep.ts';
import type { Task } from '#shared/api/protocol.ts';
import { solverNames } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import { validate } from '#shared/support/validation.ts';
import { readText } from '#electron/backend/files.ts';
import { resumeSweep, solveAll, solveAsSweep } from '#electron/backend/sweeping.ts';
import type { Answered } from '#electron/worker/jobs/solve-many.ts';
import { modelNameOf, type ModelInput } from '../inputs/model.ts';
import { withWorkspace } from '../inputs/workspace.ts';
import { stream } from '../running/call.ts';
import { command, type Work } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { choice, listOf, number, path, pathOr, toggle } from '../settings/kinds.ts';
import { problemFieldsOf, problemSettings, solverSettingsOf } from '../settings/problem.ts';
import { scenarioOf, scenarioSettings } from '../settings/scenario.ts';
import { SettingError, type OptionsOf } from '../settings/setting.ts';
import { withProductLine } from '#shared/population/product-line.ts';

const settings = {
  ...scenarioSettings,
  pairs: toggle('every pair of options as the base set', { conflicts: ['bases'] }),
  bases: pathOr<readonly (readonly string[])[]>(
    'an array of sets',
    'a CSV with one base set a line',
  ),
  every: number('number', 'take every nth base set', 'positiveCount'),
  solvers: listOf(choice('names', 'compare these solvers', solverNames), { conflicts: ['solver'] }),
  workspace: path('record the runs there'),
  resume: toggle('go on with this same sweep in the workspace, from where it stopped'),
  ...problemSettings,
};
const NOTHING_TO_RESUME = {
  code: 'nothing-to-resume',
  message: 'The workspace has no sweep with this model and these settings, so one is started.',
};

export type SweepOptions = OptionsOf<typeof settings> & Controls;

/**
 * Puts one goal to many base sets, on every core.
 *
 * @param model - A model, or a model file's path.
 * @param options - `pairs` or `bases`, the goal and the limits. Leaving the loop stops the work.
 *   With `workspace` and `resume`, what the same sweep had answered there is not solved again.
 *   After `signal` is aborted, the loop ends with the results that had been found.
 * @returns The results, in the order of the base sets.
 * @example
 * for await (const { base, added } of sweep(model, { pairs: true, objective: 'agreement' })) {
 *   console.log(base, added);
 * }
 */
export function sweep(
  model: ModelInput,
  options: SweepOptions,
): AsyncGenerator<Result, void, undefined> {
  return stream(sweepCommand, model, options);
}

/** @internal */
export const sweepCommand = command(
  'sweep',
  settings,
  async (
    input: ModelInput,
    given,
    { jobs, task: { signal, onUpdate }, warn, emit }: Work<Result>,
  ) => {
    if (given.resume && given.workspace === undefined) {
      throw new SettingError(
        (spell) => `${spell('resume')} needs the ${spell('workspace')} that holds the sweep.`,
        { code: 'missing-setting' },
      );
    }
    const model = scenarioOf(input, given);
    const plan = withProductLine(planOf(given, model.items), model);
    const settings = solverSettingsOf(given);
    const { posed, warnings } = poseSweep(model, plan, settings);
    for (const warning of warnings) warn(warning);

    // Results come in any order, and are given in the problems' own.
    const early = new Map<number, Result>();
    let next = 0;
    const task: Task<Answered> = {
      signal,
      onUpdate({ partial, ...progress }) {
        if (partial) early.set(partial.place, partial.result);
        for (let result; (result = early.get(next)); early.delete(next++)) emit(result);
        onUpdate(progress);
      },
    };
    if (given.workspace === undefined) await solveAll(jobs, model, posed, task);
    else {
      await withWorkspace(given.workspace, { create: true }, async (workspace) => {
        const revision = workspace.models.findOrAdd(modelNameOf(input), model);
        const context = { workspace, jobs, task };
        // As it would be stored, without what is undefined.
        const asked: unknown = JSON.parse(JSON.stringify([revision.revisionId, plan, settings]));
        const earlier = (given.resume ? workspace.sweeps.list() : []).find((other) =>
          isDeepStrictEqual([other.revisionId, other.plan, other.settings], asked),
        );
        if (earlier) return resumeSweep(earlier.id, { revision, posed }, context);
        if (given.resume) warn(NOTHING_TO_RESUME);
        await solveAsSweep(revision, { plan, settings, posed }, context);
      });
    }
    for (const [, result] of [...early].sort(([a], [b]) => a - b)) emit(result);
    return { result: { unanswered: posed.length - next - early.size } };
  },
);

function planOf(given: OptionsOf<typeof settings>, items: readonly string[]): SweepPlan {
  const { pairs, bases = 'pairs' } = given;
  if (!pairs && given.bases === undefined) {
    throw new SettingError(
      (spell) => `Say which base sets to try: ${spell('pairs')}, or ${spell('bases', 'FILE')}.`,
      { code: 'missing-setting' },
    );
  }
  const isFile = !pairs && typeof bases === 'string';
  const plan = {
    ...problemFieldsOf(given, items),
    bases: isFile ? parseBases(readText(bases), bases, items) : bases,
  };
  return validate(sweepPlanSchema, plan, 'The sweep');
}

// Comparing models, searching for a tree and bootstrapping advice on every core, with or without a record of them.
import { extrasAfter } from '#shared/advice/pose.ts';
import type { Result } from '#shared/optimization/result.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Answer, FitRecipe, Run } from '#shared/api/records.ts';
import { InputError } from '#shared/support/errors.ts';
import { summariseBootstrap } from '#shared/evidence/bootstrap/summarise.ts';
import type { BootstrapSettings, BootstrapResult } from '#shared/evidence/bootstrap/bootstrap.ts';
import type { Comparison, ComparisonSettings } from '#shared/evidence/comparison/comparison.ts';
import { summariseComparison } from '#shared/evidence/comparison/summarise.ts';
import type { TreeSuggestion } from '#shared/evidence/trees/suggestion.ts';
import { summariseSearches } from '#shared/evidence/trees/summarise.ts';
import { mergeShares, type WorkShare } from '#shared/support/work-shares.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { range } from '#shared/support/numbers.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import { quote } from '#shared/support/text.ts';
import type { JobInput } from '#electron/worker/messages.ts';
import type { Source } from '#electron/files/sources.ts';
import type { Context } from './context.ts';
import type { JobQueue } from './jobs/queue.ts';
import { throttledProgress } from './throttled.ts';

/** A solved problem, with the data and the recipe behind its model. */
export interface Advised extends ProblemAndSettings, Answer {
  model: ChoiceModel;
  source: Source;
  recipe: FitRecipe;
}

export async function compareModels(
  jobs: JobQueue,
  input: Omit<JobInput<'compare'>, 'workShare'>,
  task: Task,
): Promise<Comparison> {
  const inputs = workShares(jobs.cores).map((workShare) => ({ ...input, workShare }));
  const outputs = await jobs.map('compare', inputs, countingSteps(task));
  const [{ plan, dataWarnings }] = outputs;
  const comparison = summariseComparison(plan, mergeShares(outputs.map(({ fits }) => fits)));
  return { ...comparison, warnings: [...comparison.warnings, ...dataWarnings] };
}

export async function compareOnDataset(
  datasetId: number,
  settings: ComparisonSettings,
  { workspace: { datasets }, jobs, task }: Context,
): Promise<Comparison> {
  const { options } = datasets.get(datasetId);
  const source = datasets.source(datasetId);
  const comparison = await compareModels(jobs, { source, options, settings }, task);
  datasets.setComparison(datasetId, options, comparison);
  return comparison;
}

export async function searchForTree(
  jobs: JobQueue,
  input: Omit<JobInput<'suggestTree'>, 'workShare'>,
  task: Task,
): Promise<TreeSuggestion> {
  const shares = workShares(Math.min(jobs.cores, input.settings.folds + 1));
  const inputs = shares.map((workShare) => ({ ...input, workShare }));
  const outputs = await jobs.map('suggestTree', inputs, countingSteps(task));
  const [{ plan, dataWarnings }] = outputs;
  const suggestion = summariseSearches(plan, mergeShares(outputs.map(({ paths }) => paths)));
  return { ...suggestion, warnings: dataWarnings };
}

export async function bootstrapAdvice(
  jobs: JobQueue,
  advised: Advised,
  settings: BootstrapSettings,
  task: Task,
): Promise<BootstrapResult> {
  const { model, problem, source, recipe, result } = advised;
  const extras = extrasAfter(problem, result);
  if (!extras) {
    throw new InputError(
      'too-large',
      'There is no advice to test: no set was found that keeps to the limits.',
    );
  }
  const advice = {
    model,
    problem,
    extras,
    smaller: await smallerSets(jobs, advised, countChanges(result), task),
    tolerance: advised.settings.tolerance,
  };
  const input = { source, options: recipe.options, fit: recipe.settings, advice, settings };
  const inputs = workShares(Math.min(jobs.cores, settings.replicates)).map((workShare) => ({
    ...input,
    workShare,
  }));
  const outputs = await jobs.map('bootstrap', inputs, countingSteps(task));
  const replicates = mergeShares(outputs.map(({ replicates }) => replicates));
  return summariseBootstrap(advice, settings, outputs[0].sampling, replicates);
}

export async function bootstrapRun(
  id: number,
  settings: BootstrapSettings,
  { workspace: { datasets, models, runs }, jobs, task }: Context,
): Promise<Run> {
  const run = runs.get(id);
  if (run.running)
    throw new InputError('cannot-bootstrap', `Run ${id} is still searching. Let it finish first.`);
  const { name, model, recipe, datasetId } = models.get(run.revisionId);
  if (!recipe) {
    throw new InputError(
      'cannot-bootstrap',
      `A bootstrap refits the model, but ${quote(name)} was typed in, imported or edited, not fitted in this workspace. Fit a model to the data, and solve the problem with that.`,
    );
  }
  if (datasetId === null) {
    throw new InputError(
      'cannot-bootstrap',
      `A bootstrap resamples the data, but the dataset behind ${quote(name)} was deleted.`,
    );
  }
  const advised = { ...run, model, recipe, source: datasets.source(datasetId) };
  runs.setBootstrap(id, await bootstrapAdvice(jobs, advised, settings, task));
  return runs.get(id);
}

/** The frontier's distinct sets with fewer than `size` changes, fewest first. */
async function smallerSets(
  jobs: JobQueue,
  { model, problem, settings, result, insights }: Advised,
  size: number,
  { signal, onUpdate }: Task,
): Promise<string[][]> {
  let frontier = insights?.frontier;
  if (!frontier?.length) {
    onUpdate?.({ stage: 'Finding smaller sets', fraction: null });
    const question = { model, problem, settings, result, wanted: ['frontier' as const] };
    frontier = (await jobs.run('solve', question, { signal })).insights?.frontier ?? [];
  }
  const sets = frontier
    .filter((point) => countChanges(point) < size)
    .map((point) => extrasAfter(problem, point))
    .filter((extras) => extras !== null);
  return [...new Map(sets.map((set) => [JSON.stringify(set), set])).values()];
}

function countChanges({ added, removed }: Pick<Result, 'added' | 'removed'>): number {
  return (added?.length ?? 0) + (removed?.length ?? 0);
}

function workShares(count: number): WorkShare[] {
  return range(count).map((index) => ({ index, count }));
}

/** Joins the shares' reports into one line of progress. */
function countingSteps({ signal, onUpdate }: Task): Task<number> {
  const report = throttledProgress(onUpdate);
  let done = 0;
  return {
    signal,
    onUpdate({ stage, partial: steps }) {
      if (steps !== undefined) report({ stage, fraction: ++done / steps });
      else if (done === 0) onUpdate?.({ stage, fraction: null });
    },
  };
}

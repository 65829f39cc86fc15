import type { Run } from '#shared/api/records.ts';
import { InputError } from '#shared/errors.ts';
import type { BootstrapSettings } from '#shared/estimation/bootstrap/summary.ts';
import type { Comparison, ComparisonSettings } from '#shared/estimation/validation/comparison.ts';
import { quote } from '#shared/text.ts';
import { bootstrapAdvice, compareModels } from '../evidence.ts';
import type { Context } from './context.ts';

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

export async function bootstrapRun(
  id: number,
  settings: BootstrapSettings,
  { workspace: { datasets, models, runs }, jobs, task }: Context,
): Promise<Run> {
  const run = runs.get(id);
  if (run.running) throw new InputError(`Run ${id} is still searching. Let it finish first.`);
  const { name, model, recipe, datasetId } = models.get(run.revisionId);
  if (!recipe) {
    throw new InputError(
      `A bootstrap refits the model, but ${quote(name)} was typed in, imported or edited, not fitted in this workspace. Fit a model to the data, and solve the problem with that.`,
    );
  }
  if (datasetId === null) {
    throw new InputError(
      `A bootstrap resamples the data, but the dataset behind ${quote(name)} was deleted.`,
    );
  }
  const advised = { ...run, model, recipe, source: datasets.source(datasetId) };
  runs.setBootstrap(id, await bootstrapAdvice(jobs, advised, settings, task));
  return runs.get(id);
}

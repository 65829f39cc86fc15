// Fitting a stored dataset, and storing a fit as a revision of a model.
import type { DatasetSummary, FitRecipe, ModelRevision } from '#shared/api/records.ts';
import type { FitSettings } from '#shared/fitting/settings.ts';
import { families, takes, type ChoiceModel } from '#shared/families/index.ts';
import { columnsOf } from '#shared/specification/specification.ts';
import type { Sheet } from '#shared/presentation/export/sheet.ts';
import { InputError } from '#shared/support/errors.ts';
import { listNames, quote } from '#shared/support/text.ts';
import type { Context } from './context.ts';
import { runFit } from './run-fit.ts';
import type { Workspace } from './workspace/workspace.ts';

/** Where a fit goes: to a new revision of a model, or to a new model, named after its data by default. */
interface Destination {
  modelId?: number;
  name?: string;
}

export async function fitDataset(
  datasetId: number,
  settings: FitSettings,
  destination: Destination,
  { workspace, jobs, task }: Context,
): Promise<ModelRevision> {
  const dataset = workspace.datasets.get(datasetId);
  const recipe = { options: dataset.options, settings };
  const source = workspace.datasets.source(datasetId);
  const { model } = await runFit(jobs, { source, ...recipe, keep: false }, task);
  return storeFit(workspace, dataset, model, recipe, destination);
}

export function membershipsOf(
  revisionId: number,
  { workspace, jobs, task }: Context,
): Promise<Sheet> {
  const { name, model, recipe, datasetId } = workspace.models.get(revisionId);
  if (!recipe || datasetId === null) {
    throw new InputError(
      'no-data',
      `Memberships come from the people's choices, and this workspace does not hold those that ${quote(name)} was fitted to.`,
    );
  }
  return jobs.run(
    'memberships',
    { source: workspace.datasets.source(datasetId), ...recipe, model },
    task,
  );
}

export function storeFit(
  { models }: Workspace,
  dataset: DatasetSummary,
  model: ChoiceModel,
  recipe: FitRecipe,
  { modelId, name }: Destination,
): ModelRevision {
  const note = noteOn(recipe.settings, dataset);
  const revision = { model, recipe, datasetId: dataset.id, note };
  if (modelId !== undefined) return models.revise(modelId, revision);
  return models.add(name ?? `${dataset.name}, ${families[model.kind].shortLabel}`, revision);
}

/** Enough to tell one refit from another in a list of revisions. */
function noteOn(settings: FitSettings, { name }: DatasetSummary): string {
  const { kind, rank, constants, method, ridge } = settings;
  const attributes = columnsOf(settings);
  const parts = [
    families[kind].shortLabel,
    takes(kind, 'rank') && `rank ${rank}`,
    (settings.classes ?? 1) > 1 && `${settings.classes} classes`,
    attributes.length > 0 && `with ${listNames(attributes, 4)}`,
    constants === false && 'no constants',
    method === 'paper' ? "the paper's method" : ridge !== undefined && `ridge ${ridge}`,
    `fitted to ${name}`,
  ];
  return parts.filter(Boolean).join(', ');
}

import type { DatasetSummary, FitRecipe, ModelRevision } from '#shared/api/records.ts';
import type { FitSettings } from '#shared/estimation/settings.ts';
import { validateModel } from '#shared/models/model-file.ts';
import { families, type ChoiceModel } from '#shared/models/model.ts';
import { listNames } from '#shared/text.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Context, Handlers } from './context.ts';
import { compareOnDataset } from './evidence.ts';

/** Where a fit goes: to a new revision of a model, or to a new model, named after its data by default. */
interface Destination {
  modelId?: number;
  name?: string;
}

export const modelHandlers: Handlers<'models'> = {
  'models.list': (_, { workspace }) => workspace.models.list(),
  'models.get': ({ revisionId }, { workspace }) => workspace.models.get(revisionId),
  'models.fit': ({ datasetId, settings, ...destination }, context) =>
    fitDataset(datasetId, settings, destination, context),
  'models.compare': ({ datasetId, settings }, context) =>
    compareOnDataset(datasetId, settings, context),
  'models.add': ({ name, model }, { workspace }) =>
    workspace.models.add(name, { model: validateModel(model, name), note: 'Added' }),

  'models.revise'({ revisionId, note, attributesOnly, ...input }, { workspace }) {
    const { id, name, datasetId, recipe } = workspace.models.get(revisionId);
    const model = validateModel(input.model, name);
    if (attributesOnly) return workspace.models.revise(id, { model, note, datasetId, recipe });
    // A fit's statistics say nothing of parameters that were typed over.
    delete model.fit;
    return workspace.models.revise(id, { model, note, datasetId });
  },
};

export async function fitDataset(
  datasetId: number,
  settings: FitSettings,
  destination: Destination,
  { workspace, jobs, task }: Context,
): Promise<ModelRevision> {
  const dataset = workspace.datasets.get(datasetId);
  const recipe = { options: dataset.options, settings };
  const source = workspace.datasets.source(datasetId);
  const { model } = await jobs.run('fit', { source, ...recipe, keep: false }, task);
  return storeFit(workspace, dataset, model, recipe, destination);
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
  const { kind, rank, attributes, method, ridge } = settings;
  const parts = [
    families[kind].shortLabel,
    kind === 'cdm' && `rank ${rank}`,
    attributes.length > 0 && `with ${listNames(attributes, 4)}`,
    method === 'paper' ? "the paper's method" : ridge !== undefined && `ridge ${ridge}`,
    `fitted to ${name}`,
  ];
  return parts.filter(Boolean).join(', ');
}

import { validateModel } from '#shared/models/model-file.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { compareOnDataset, searchForTree } from '../evidence.ts';
import { fitDataset, membershipsOf } from '../fitting.ts';
import { givenModel, keepPart } from '../sent-texts.ts';
import type { Handlers } from './types.ts';

export const modelHandlers: Handlers<'models'> = {
  'models.list': (_, { workspace }) => workspace.models.list(),
  'models.get': ({ revisionId }, { workspace }) => workspace.models.get(revisionId),
  'models.fit': ({ datasetId, settings, ...destination }, context) =>
    fitDataset(datasetId, settings, destination, context),
  'models.compare': ({ datasetId, settings }, context) =>
    compareOnDataset(datasetId, settings, context),
  'models.suggestTree'({ datasetId, settings }, { workspace: { datasets }, jobs, task }) {
    const { options } = datasets.get(datasetId);
    return searchForTree(jobs, { source: datasets.source(datasetId), options, settings }, task);
  },
  'models.memberships': ({ revisionId }, context) => membershipsOf(revisionId, context),
  'models.sendText': ({ textKey, text }, { workspace }) => keepPart(workspace, textKey, text),
  'models.add'({ name, ...input }, { workspace }) {
    const model = validateModel(givenModel(workspace, input), name);
    return workspace.models.add(name, { model, note: 'Added' });
  },

  'models.suppose'({ revisionId, scenario, note, name }, { workspace }) {
    const { id, model, datasetId, recipe } = workspace.models.get(revisionId);
    const supposed = { model: applyScenario(model, scenario), note, datasetId, recipe };
    return name ? workspace.models.add(name, supposed) : workspace.models.revise(id, supposed);
  },

  'models.revise'({ revisionId, note, attributesOnly, ...input }, { workspace }) {
    const { id, name, datasetId, recipe } = workspace.models.get(revisionId);
    const model = validateModel(givenModel(workspace, input), name);
    if (attributesOnly) return workspace.models.revise(id, { model, note, datasetId, recipe });
    // A fit's statistics say nothing of parameters that were typed over.
    delete model.fit;
    return workspace.models.revise(id, { model, note, datasetId });
  },
};

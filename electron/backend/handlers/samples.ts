import { errorOf } from '#shared/api/failure.ts';
import type { ModelRevision } from '#shared/api/records.ts';
import { InputError } from '#shared/errors.ts';
import { samples, type Sample } from '#shared/samples.ts';
import { quote } from '#shared/text.ts';
import { projectPath } from '../paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Context, Handlers } from './context.ts';
import { storeFit } from './models.ts';

export const sampleHandlers: Handlers<'samples'> = {
  async 'samples.open'({ sampleId }, context) {
    const sample = samples.find(({ id }) => id === sampleId);
    if (!sample) throw new InputError(`There is no sample called ${quote(sampleId)}.`);
    const model = findSample(sample, context.workspace) ?? (await addSample(sample, context));
    return { model, problem: sample.problem };
  },
};

/** A sample's own model is the one with its name. Its first revision is the one that the story is about. */
function findSample(sample: Sample, { datasets, models }: Workspace): ModelRevision | undefined {
  const stored = datasets.list().filter(({ sampleId }) => sampleId === sample.id);
  const model = models
    .list()
    .find(
      ({ name, datasetId }) =>
        name.startsWith(nameOf(sample)) && stored.some(({ id }) => id === datasetId),
    );
  const first = model && models.get(model.revisionId).history.at(-1);
  return first && models.get(first.revisionId);
}

async function addSample(
  sample: Sample,
  { workspace, jobs, task }: Context,
): Promise<ModelRevision> {
  const { file: fileName, fit: settings } = sample;
  const path = projectPath('resources/samples', fileName);
  const source = { path, name: fileName, fileOptions: {} };
  const read = await jobs.run('import', { source, options: sample.data }, task);
  if ('failure' in read) throw errorOf(read.failure);

  const recipe = { options: read.reading.options, settings };
  const { model } = await jobs.run('fit', { source, ...recipe, keep: false }, task);
  return workspace.transaction(() => {
    const name = nameOf(sample);
    const dataset = workspace.datasets.add({ ...read, fileName, name, sampleId: sample.id });
    return storeFit(workspace, dataset, model, recipe, { name });
  });
}

function nameOf({ title }: Sample): string {
  return `${title} (simulated)`;
}

import type { ModelRevision } from '#shared/api/records.ts';
import { InputError } from '#shared/support/errors.ts';
import { samples, type Sample } from '#shared/api/samples.ts';
import { combine } from '#shared/population/combinations.ts';
import { withProductLine } from '#shared/population/product-line.ts';
import { withProducts } from '#shared/population/products.ts';
import { quote } from '#shared/support/text.ts';
import type { Context } from '../context.ts';
import { storeFit } from '../fitting.ts';
import { projectPath } from '../paths.ts';
import { runFit } from '../run-fit.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Handlers } from './types.ts';

/** Several of these reach each sample's best fit, and more would only keep a newcomer waiting. */
const ENOUGH_STARTS = 6;

export const sampleHandlers: Handlers<'samples'> = {
  async 'samples.open'({ sampleId }, context) {
    const sample = samples.find(({ id }) => id === sampleId);
    if (!sample) throw new InputError('not-found', `There is no sample called ${quote(sampleId)}.`);
    const model = findSample(sample, context.workspace) ?? (await addSample(sample, context));
    return { model, problem: withProductLine(sample.problem, model.model) };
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
  const input = { source, options: sample.data, settings, keep: true, starts: ENOUGH_STARTS };
  const { model: fitted, reading, packed } = await runFit(jobs, input, task);
  const model = withProducts(fitted, sample.products ? combine(fitted, sample.products) : []);
  if (!packed) throw new Error('The fit did not send its rows back.');
  return workspace.transaction(() => {
    const name = nameOf(sample);
    const dataset = workspace.datasets.add({
      packed,
      reading,
      fileName,
      name,
      sampleId: sample.id,
    });
    return storeFit(workspace, dataset, model, { options: reading.options, settings }, { name });
  });
}

function nameOf({ title }: Sample): string {
  return `${title} (simulated)`;
}

import { assert, describe, expect, test } from 'vitest';
import { withEdit } from '#shared/population/edits.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { startBackend } from '#test/support/backend.ts';
import { townCsv, townModel } from '#test/support/examples.ts';

const problem = { base: ['Car', 'Bus', 'Bike'], objective: 'agreement' as const };
const settings = { replicates: 40 };

async function fittedCommuters() {
  const backend = startBackend();
  const dataset = await backend.importFile(projectPath('resources/samples/commuters.csv'), {
    segments: [{ column: 'home' }],
    person: 'person',
  });
  const revision = await backend.call('models.fit', {
    datasetId: dataset.id,
    settings: { kind: 'mnl', attributes: ['cost'] },
  });
  const pick = (revisionId: number) =>
    backend.call('runs.pick', { revisionId, problem, added: ['Taxi'] });
  return { ...backend, dataset, revision, pick };
}

test('a comparison is kept with its dataset until the options change', async () => {
  const { call, importFile, folder } = startBackend();
  const { id } = await importFile(folder.write('town.csv', townCsv()), {
    segments: [{ column: 'home' }],
  });
  const comparison = await call('models.compare', { datasetId: id, settings: { kinds: ['mnl'] } });
  expect(comparison.tests[1]).toMatchObject({ name: 'segments-differ', degreesOfFreedom: 1 });
  // Shares of 3/4 and 1/4 against 1/2, over 80 choices.
  expect(comparison.tests[1].statistic).toBeCloseTo(120 * Math.log(1.5) + 40 * Math.log(0.5), 4);
  expect((await call('datasets.get', { id })).comparison).toEqual(comparison);
  expect((await call('datasets.reinterpret', { id, options: {} })).comparison).toBeNull();
});

describe('the bootstrap of a run', () => {
  test('is kept with the run, follows edited attribute values, and survives a cancel', async () => {
    const { call, revision, pick } = await fittedCommuters();
    const { revisionId, model } = revision;
    const edited = await call('models.revise', {
      revisionId,
      model: withEdit(model, { attribute: 'cost', item: 'Taxi', value: 1 }),
      attributesOnly: true,
    });
    const [usual, cheap] = [await pick(revisionId), await pick(edited.revisionId)];
    const fractions: (number | null)[] = [];
    const onUpdate = ({ fraction }: { fraction: number | null }) => fractions.push(fraction);
    const before = (await call('runs.bootstrap', { id: usual.id, settings }, { onUpdate }))
      .bootstrap;
    const after = (await call('runs.bootstrap', { id: cheap.id, settings })).bootstrap;

    assert(before && after);
    expect([before.resampledBy, fractions.at(-1)]).toEqual(['person', 1]);
    expect(after.gain.estimate).toBeCloseTo(cheap.result.baseline - Number(cheap.result.value), 10);
    expect(after.gain.estimate).toBeGreaterThan(before.gain.high);
    expect(after.gain.estimate).toBeLessThan(after.gain.high);

    const stop = new AbortController();
    const endless = call(
      'runs.bootstrap',
      { id: usual.id, settings: { replicates: 100_000 } },
      {
        signal: stop.signal,
        onUpdate: ({ fraction }) => fraction !== null && stop.abort(),
      },
    );
    await expect(endless).rejects.toThrow(/cancel/i);
    expect((await call('runs.get', { id: usual.id })).bootstrap).toEqual(before);
  });

  test('is refused without a fit to repeat or data to resample', async () => {
    const { call, dataset, revision, pick } = await fittedCommuters();
    const typed = await pick(
      (
        await call('models.add', {
          name: 'Town',
          model: { ...townModel, items: ['Car', 'Bus', 'Bike', 'Taxi'] },
        })
      ).revisionId,
    );
    await expect(call('runs.bootstrap', { id: typed.id })).rejects.toThrow('"Town" was typed in');

    const { id } = await pick(revision.revisionId);
    await call('entries.delete', { kind: 'dataset', id: dataset.id });
    await expect(call('runs.bootstrap', { id })).rejects.toThrow('was deleted');
  });
});

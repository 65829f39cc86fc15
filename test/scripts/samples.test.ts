import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { samples } from '#shared/api/samples.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { startBackend } from '#test/support/backend.ts';
import { sampleCsv } from '../../scripts/sample-data.ts';

/** The sets that the made-up models were built around. */
const answers: Record<string, string[]> = {
  commuters: ['Carpool', 'Tram'],
  subscriptions: ['Premium mobile', 'Premium web only'],
  budget: ['Broadband', 'Cycle lanes', 'Playground'],
  cafe: ['Cold brew', 'Latte at 4.50'],
  headphones: [
    'Over-ear / Adaptive / battery 10 / price 200',
    'Over-ear / Adaptive / battery 40 / price 200',
    'Over-ear / Basic / battery 40 / price 200',
  ],
  restaurant: ['Burger', 'Margherita'],
};

describe.each(samples)('the sample $id', (sample) => {
  test('is what the script draws, and says that it is simulated', () => {
    const file = readFileSync(projectPath('resources/samples', sample.file), 'utf8');
    // A failed toBe would print both files.
    expect(file === sampleCsv(sample), 'run scripts/make-samples.ts').toBe(true);
    expect(sample.story).toMatch(/simulated/i);
  });

  test('opens to a proved answer that the data supports', async () => {
    const { call } = startBackend();
    const { model, problem } = await call('samples.open', { sampleId: sample.id });
    const warnings = sample.products ? [{ code: 'opt-out' }] : [];
    expect(model.model.fit).toMatchObject({ converged: true, warnings });
    const thorough = await call('models.fit', {
      datasetId: Number(model.datasetId),
      settings: sample.fit,
    });
    expect(model.model.fit?.logLikelihood).toBeCloseTo(
      Number(thorough.model.fit?.logLikelihood),
      2,
    );

    const { id, result } = await call('runs.solve', {
      revisionId: model.revisionId,
      problem,
      settings: { timeLimit: 600 },
    });
    expect([result.status, result.added?.toSorted()]).toEqual(['optimal', answers[sample.id]]);
    expect(result.warnings.map(({ code }) => code)).not.toContain('unseen-set');

    const { bootstrap } = await call('runs.bootstrap', { id, settings: { replicates: 20 } });
    expect(bootstrap?.beatsNothing).toBe(1);
    expect(bootstrap?.sameSet).toBeGreaterThanOrEqual(0.8);
  });
});

import { describe, expect, it } from 'vitest';
import { convertModel } from '#shared/models/convert.ts';
import { modelKinds } from '#shared/families/index.ts';
import { solve } from '#shared/advice/solve.ts';
import { modelOf } from '#test/support/random-models.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';
import { hasReferenceData, referenceModel, referenceRows } from '#test/support/reference-data.ts';

describe('Appendix C.1', () => {
  // The paper prints 10 for a's utility of p. Its figures need 15.
  const model = modelOf('mnl', {
    items: ['x', 'y', 'p', 'q'],
    segments: [
      { name: 'a', utilities: [8, 2, 15, 0] },
      { name: 'b', utilities: [8, 8, 0, 15] },
    ],
  });
  const run = (kind, solver) =>
    solve(
      convertModel(model, kind),
      problemOf({ base: ['x', 'y'], objective: 'agreement' }),
      settingsOf({ solver }),
    );
  const optimum = { added: ['p', 'q'], value: expect.closeTo(0.0009, 4) };

  it.each(modelKinds)('traps Greedy and not the exact solver, as %s', async (kind) => {
    expect(await run(kind, 'greedy')).toMatchObject({
      added: [],
      value: expect.closeTo(0.9951, 4),
    });
    expect(await run(kind, 'exact')).toMatchObject({ ...optimum, status: 'optimal' });
  });

  // As a CDM it has no pulls, so the cells that B.1 prints would keep the empty set alone.
  it.each(['mnl', 'cdm', 'nl'])('does not trap Algorithm 1, as %s', async (kind) => {
    expect(await run(kind, 'approx')).toMatchObject({
      ...optimum,
      status: 'approximate',
      setsKept: 4,
    });
  });
});

describe.skipIf(!hasReferenceData)("the authors' models", () => {
  const problemIn = ({ first, second, objective }) =>
    problemOf({ base: [first, second], objective });

  it.each([
    ['mnl', 'agreement', '0.03'],
    ['mnl', 'disagreement', '0.00'],
    ['cdm', 'agreement', '0.14'],
    ['cdm', 'disagreement', '0.13'],
    ['nl', 'agreement', '0.00'],
    ['nl', 'disagreement', '0.00'],
  ])('give Table 2 for %s and %s', async (kind, objective, greedyError) => {
    const model = referenceModel(`sfwork-${kind}`);
    const rows = referenceRows('expected/sfwork-pairs.csv').filter(
      (row) => row.model === kind && row.objective === objective,
    );
    const errors = { greedy: 0, approx: 0 };
    for (const row of rows) {
      for (const solver of Object.keys(errors)) {
        const { value } = await solve(model, problemIn(row), settingsOf({ solver, epsilon: 0.01 }));
        errors[solver] += Math.abs(value - Number(row.best));
      }
    }
    expect(rows).toHaveLength(15);
    expect(errors.greedy.toFixed(2)).toBe(greedyError);
    expect(errors.approx).toBeLessThan(1e-8);
  });

  it.each([
    ['yoochoose-mnl', 0.4, 'cat1', 'cat4', 'approximate'],
    ['allstate-cdm', 80, 'A0B0C1', 'A0B0C3', 'feasible'],
  ])("give Algorithm 1's saved result on %s", async (name, epsilon, first, second, status) => {
    const row = referenceRows(`expected/${name}-pairs.csv`).find(
      (row) => row.first === first && row.second === second,
    );
    const settings = settingsOf({ solver: 'approx', epsilon });
    expect(await solve(referenceModel(name), problemIn(row), settings)).toMatchObject({
      status,
      value: expect.closeTo(Number(row.algorithm1), 6),
      setsKept: Number(row.algorithm1_cells),
    });
  });
});

import { expect, test } from 'vitest';
import { assess } from '#shared/advice/assessment.ts';
import { applyRemedy, remediesFor } from '#shared/advice/warnings.ts';
import { solve } from '#shared/advice/solve.ts';
import { townModel } from '#test/support/examples.ts';
import { modelOf } from '#test/support/random-models.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';

const problem = problemOf({ base: ['Car', 'Bus'], objective: 'agreement' });
const withBike = [0, 1, 2];
const seenSets = [[withBike, [0, 1, 2, 3]], [withBike]];
const fitted = {
  ...townModel,
  segments: townModel.segments.map((segment, index) => ({ ...segment, seenSets: seenSets[index] })),
};
const codesOf = ({ warnings }: { warnings: { code: string }[] }) =>
  warnings.map(({ code }) => code);

test('says how far the advice goes beyond the data, and for whom', async () => {
  const { warnings } = await solve(fitted, problem, settingsOf());
  expect(warnings.map(({ code, message }) => `${code}: ${message}`)).toEqual([
    'unseen-set: The segment "suburb" never faced this set of 4 options, so the prediction goes beyond the data. The nearest set seen differs by 1 option, and the largest had 3 options.',
    'never-offered: The segment "suburb" was never offered "Tram, fast", so the data cannot say what adding it does.',
    'base-share-drop: Most of the gain comes from drawing people away from the base options, which keep only 25.0% of the choices of the segment "city".',
    'base-share-low: Only 25.0% of the segment "city" would choose a base option, and the goal counts no one else.',
  ]);
});

test('says that one segment cannot disagree, but lets it be won over', async () => {
  const pooled = { ...townModel, segments: townModel.segments.slice(0, 1) };
  expect(codesOf(await solve(pooled, problem, settingsOf()))).toEqual(['one-segment']);
  const promotion = { ...problem, objective: 'promotion' as const, target: 'Car' };
  expect(codesOf(await solve(pooled, promotion, settingsOf()))).toEqual([]);
});

test('each remedy leads to advice without its warning', async () => {
  const { warnings } = await solve(fitted, problem, settingsOf());
  const remedies = remediesFor(warnings, fitted);
  expect(remedies.map(({ constraints }) => constraints)).toEqual([
    { keepTo: 'seen-sizes' },
    { keepTo: 'seen-sets' },
    { exclude: ['Tram, fast'] },
    { minBaseShare: 0.65 },
    { minBaseShare: 0.5 },
  ]);
  const [bySize, ...others] = await Promise.all(
    remedies.map((remedy) => solve(fitted, applyRemedy(problem, remedy), settingsOf())),
  );
  expect(bySize.added).toHaveLength(1);
  others.forEach((result, index) => {
    expect(result.status).toBe('optimal');
    expect(codesOf(result)).not.toContain(remedies[index + 1].code);
  });
});

test('leaving out an item lifts its requirement and keeps the other limits', () => {
  const limited = { ...problem, constraints: { require: ['a', 'b'], exclude: ['c'], maxAdd: 2 } };
  const remedy = { code: 'never-offered', label: '', constraints: { exclude: ['a'] } };
  expect(applyRemedy(limited, remedy).constraints).toEqual({
    require: ['b'],
    exclude: ['c', 'a'],
    maxAdd: 2,
  });
});

test('a set that all faced, or a model with no record, gets no warning about the data', () => {
  expect(codesOf(assess(fitted, problem, ['Bike']))).toEqual(['base-share-drop']);
  expect(codesOf(assess(townModel, problem, []))).toEqual([]);
});

test('a gain from changed minds is no drop in share, though people leave', () => {
  const segment = (name: string, lean: number) => ({
    name,
    utilities: [lean, 0, 1],
    pulls: [0, 0, -lean].map((onCar) => [onCar, 0, 0]),
  });
  const model = modelOf('cdm', {
    items: ['Car', 'Bus', 'Bike'],
    segments: [segment('city', -1), segment('suburb', 1)],
  });
  const assessment = assess(model, problem, ['Bike']);
  expect(assessment.segments[0].after.baseShare).toBeLessThan(0.5);
  expect(assessment).toMatchObject({ value: 0, warnings: [{ code: 'base-share-low' }] });
});

import { describe, expect, test } from 'vitest';
import { withFloorOfNewGoal } from '#shared/advice/base.ts';
import { describeResult } from '#shared/advice/headline.ts';
import { parseBases } from '#shared/advice/item-files.ts';
import { createInstance } from '#shared/advice/pose.ts';
import { solve } from '#shared/advice/solve.ts';
import { describeEvidence, describeOtherSet } from '#shared/advice/verdict.ts';
import { withEvidence } from '#shared/evidence/expected/index.ts';
import { lossIn, refitted } from '#shared/evidence/expected/refitted.ts';
import { formatDesign, nextMenus } from '#shared/evidence/next-menus.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { planTrial } from '#shared/evidence/trial.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { evaluate } from '#shared/optimization/instance.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { setsToTry } from '#shared/optimization/solvers/exhaustive.ts';
import { decodeText } from '#shared/support/decode.ts';
import { mean } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { fitTrips, trips } from '#test/support/people.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';
import { simulatedPower } from '#test/support/trials.ts';

const items = ['A', 'B', 'C', 'D'];
const mnlOf = (...rows: number[][]) =>
  modelOf('mnl', { items, segments: rows.map((utilities, at) => ({ name: `s${at}`, utilities })) });
/** C adds `pull` to A's utility in the first segment. */
const decoyOf = (pull: number) =>
  modelOf('cdm', {
    items,
    segments: [pull, 0].map((own, at) => ({
      name: `s${at}`,
      utilities: [at ? -2 : -1, 0, -2, -2],
      pulls: items.map((source) => [source === 'C' ? own : 0, 0, 0, 0]),
    })),
  });
const fitTo = (truth: ChoiceModel, choices: number, kind = truth.kind) =>
  fitModel(simulate(truth, { choices }), { kind, rank: 'full' });
const agreement = { base: ['A', 'B'], objective: 'agreement' };

async function ask(model: ChoiceModel, fields: object, more = {}) {
  const problem = problemSchema.parse(fields);
  const settings = solverSettingsSchema.parse({ timeLimit: 60, ...more });
  const result = withEvidence(model, { problem, settings }, await solve(model, problem, settings));
  return { ...result, problem, codes: result.warnings.map(({ code }) => code) };
}

test('a share has the interval of a proportion, and a set that adds little is left out', async () => {
  const data = simulate(mnlOf([0, 0, -30, -4]), { choices: 2500, sets: [['A', 'B', 'D']] });
  const model = await fitModel(data, { kind: 'mnl' });
  const answer = await ask(model, { base: ['A'], objective: 'share', targets: ['B', 'D'] });
  const [low, high] = answer.expected.interval;
  // 2 × 1.96 × √(0.5 × 0.5 / 2500).
  expect((high - low) / 0.0392).toBeCloseTo(1, 0.2);
  expect(answer.expected.value).toBeCloseTo(answer.value, 2);
  expect(answer).toMatchObject({
    added: ['B', 'D'],
    verdict: 'clear',
    smallestAsGood: { added: ['B'] },
  });
  expect(answer.codes).not.toContain('base-share-low');
});

test('under an MNL, agreement comes from people leaving, with or without refits', async () => {
  const answer = await ask(mnlOf([1, 0, 3, 3], [0, 1, 3, 3]), agreement);
  expect(answer.baseShare).toBeCloseTo((Math.E + 1) / (Math.E + 1 + 2 * Math.E ** 3), 12);
  expect(answer.stayers.value).toBeCloseTo(answer.baseline, 12);
  expect(answer).toMatchObject({ expected: null, verdict: 'from-leaving' });
  expect(answer.codes).toEqual(['base-share-drop', 'base-share-low']);
  expect(describeEvidence(answer, answer.problem)).toMatch(/has no evidence/);
});

test('stayers who are driven apart get a warning', async () => {
  const answer = await ask(decoyOf(2), { ...agreement, constraints: { require: ['C'] } });
  expect(answer.codes).toContain('stayers-worse');
});

test('identical segments gain nothing but noise, and less than is promised', async () => {
  const twins = decoyOf(0);
  twins.segments[1].utilities = twins.segments[0].utilities;
  const answer = await ask(await fitTo(twins, 1000), { ...agreement, objective: 'disagreement' });
  expect(answer.added).not.toEqual([]);
  expect(answer.codes).toEqual(expect.arrayContaining(['gain-within-noise', 'segments-alike']));
  expect(answer.expected.value).toBeLessThan(answer.value);
});

test('segments that differ are told apart, though the question is of menus that nobody faced', async () => {
  const sets = ['ABCD', 'ACD', 'BCD'].map((set) => [...set]);
  const data = simulate(mnlOf([0, 0, 0, 0], [0, 0, 0.8, 0]), { choices: 3000, sets });
  const answer = await ask(await fitModel(data, { kind: 'cdm', rank: 'full' }), agreement);
  expect(answer.codes).not.toContain('segments-alike');
});

test('an MNL fitted to a decoy names the better model', async () => {
  const { warnings } = await ask(await fitTo(decoyOf(2), 4000, 'mnl'), agreement);
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: 'context-effects', betterKind: 'cdm' }),
  );
  expect(warnings.map(({ code }) => code)).not.toContain('segments-alike');
});

test('where no set wins a segment, the answer says so and gives the closest', async () => {
  const model = decoyOf(0.5);
  const answer = await ask(model, { ...agreement, objective: 'promotion', target: 'A' });
  const { problem } = answer;
  expect(describeResult(answer, { model, problem }).headline).toBe(
    'No addition can make A the favourite of any segment.',
  );
  // (e^−0.5 − 1) / (e^−0.5 + 1 + e^−2).
  expect(describeOtherSet(answer, problem)).toBe(
    'The closest is to add C: A is then 23 percentage points behind in s0.',
  );
});

test('the floor of a half comes and goes with agreement', () => {
  const [agree, other] = ['agreement', 'disagreement'].map((objective) =>
    problemSchema.parse({ ...agreement, objective }),
  );
  const floored = withFloorOfNewGoal(agree, other);
  expect(floored.constraints).toEqual({ minBaseShare: 0.5 });
  expect(withFloorOfNewGoal({ ...floored, objective: 'disagreement' }, floored)).toEqual(other);
});

describe('a robust search', async () => {
  const expectBestMean = async (model: ChoiceModel, fields: object) => {
    const answer = await ask(model, fields, { robust: true });
    const instance = createInstance(model, answer.problem);
    const { refits } = refitted(model, instance);
    const means = [...setsToTry(instance)]
      .filter((extras) => evaluate(instance, extras).allowed)
      .map((extras) => mean(refits.map((refit) => lossIn(refit, extras))));
    expect(answer).toMatchObject({ status: 'optimal', bound: null });
    expect(instance.measure.sign * answer.robust.mean).toBeCloseTo(Math.min(...means), 5);
  };
  const questions = [
    { objective: 'agreement' },
    { objective: 'agreement', constraints: { minBaseShare: 0.4 } },
    { objective: 'disagreement', among: 'stayers', current: ['i2'] },
    { objective: 'promotion', target: 'i1', constraints: { maxAdd: 2 } },
    { objective: 'share', targets: ['i0', 'i3'] },
    { objective: 'revenue', prices: [2, 3, 4, 5].map((at) => ({ item: `i${at}`, price: at })) },
  ];

  test.each(['mnl', 'cdm'] as const)('agrees with enumeration for every goal: %s', async (kind) => {
    const model = await fitTo(randomModel(kind, seededRandom(2), { items: 6, segments: 2 }), 400);
    for (const fields of questions) await expectBestMean(model, { base: ['i0', 'i1'], ...fields });
  });

  test('agrees with enumeration over cases', async () => {
    await expectBestMean(await fitTrips(trips(200)), { ...agreement, base: ['Bike', 'Bus'] });
  });

  test('is refused without refits', async () => {
    await expect(ask(decoyOf(1), agreement, { robust: true })).rejects.toThrow(/needs the refits/);
  });
});

describe('the plan of a test', () => {
  test('for a share is that of two proportions', () => {
    const problem = problemSchema.parse({
      base: ['A', 'B'],
      objective: 'share',
      targets: ['B', 'C'],
    });
    const { choices } = planTrial(mnlOf([0, 0, Math.log(0.5), 0]), problem, ['C'], 0.8);
    // (1.96 + 0.84)² × (0.5 × 0.5 + 0.6 × 0.4) / 0.1².
    expect(choices / 385).toBeCloseTo(1, 0.7);
    expect(planTrial(mnlOf([0, 0, 0, 0]), problem, ['D']).choices).toBeNull();
  });

  test('for promotion has its power when people choose', () => {
    const problem = problemSchema.parse({ ...agreement, objective: 'promotion', target: 'A' });
    const plan = planTrial(decoyOf(1.4), problem, ['C'], 0.9);
    const trial = { added: ['C'], plan, trials: 1000, random: seededRandom(4) };
    expect(simulatedPower(decoyOf(1.4), problem, trial)).toBeCloseTo(0.9, 1);
  });

  test('fields the menus that may be best, in a design that can be read back', async () => {
    const model = await fitTo(mnlOf([0, 0, 0, -3]), 1000);
    const question = { base: ['A'], objective: 'share', targets: ['B', 'C', 'D'] };
    const { problem, added } = await ask(model, { ...question, constraints: { maxAdd: 1 } });
    const menus = nextMenus(model, problem, added);
    expect(menus.map(({ options }) => options.join('')).sort()).toEqual(['AB', 'AC']);
    const text = decodeText(new TextEncoder().encode(formatDesign(menus)));
    expect(parseBases(text, 'design.csv', items)).toHaveLength(40);
  });
});

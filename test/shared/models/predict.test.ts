import { describe, expect, it } from 'vitest';
import { modelKinds } from '#shared/families/index.ts';
import { predict } from '#shared/models/predict.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';

const items = ['a', 'b', 'c'];
const first = (model, set = items) => Object.values(predict(model, set).segments[0].probabilities);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 12));

// The expected values are worked out from the paper's equations 1 to 3.
describe('predict', () => {
  it('takes a softmax under MNL, where null is never chosen', () => {
    const model = modelOf('mnl', {
      items,
      segments: [{ name: 's', utilities: [0, Math.log(3), null] }],
    });
    expect(first(model)).toEqual(closeTo([0.25, 0.75, 0]));
    expect(() => predict(model, ['c'])).toThrow('The segment "s" can choose nothing from "c"');
  });

  it('adds pulls[z][x] to x when z is offered', () => {
    const pulls = [
      [0, 0, 0],
      [0, 0, 0],
      [Math.log(2), 0, 0],
    ];
    const model = modelOf('cdm', { items, segments: [{ name: 's', utilities: [0, 0, 0], pulls }] });
    expect(first(model, ['a', 'b'])).toEqual(closeTo([0.5, 0.5]));
    expect(first(model)).toEqual(closeTo([0.5, 0.25, 0.25]));
  });

  it('counts a nest only when it holds an offered item that can be chosen', () => {
    const children = [
      { item: 'b', utility: 5 },
      { item: 'c', utility: null },
    ];
    const tree = [
      { item: 'a', utility: 0 },
      { nest: 'n', utility: Math.log(3), children },
    ];
    const model = modelOf('nl', { items, segments: [{ name: 's', tree }] });
    expect(first(model)).toEqual(closeTo([0.25, 0.75, 0]));
    expect(first(model, ['a', 'c'])).toEqual([1, 0]);
  });

  it('eliminates by aspects, and is uniform where none tells the items apart', () => {
    const aspects = { a: ['x'], b: ['y', 'z'], c: ['y'] };
    const model = (z) =>
      modelOf('eba', {
        items,
        aspects,
        segments: [{ name: 's', aspectUtilities: { x: 1, y: 2, z } }],
      });
    expect(first(model(1))).toEqual(closeTo([0.25, 0.75, 0]));
    expect(first(model(0))).toEqual(closeTo([1 / 3, 1 / 3, 1 / 3]));
  });

  it('refuses an EBA too large to evaluate', () => {
    const names = range(40).map(String);
    const aspects = Object.fromEntries(
      names.map((item) => [item, names.filter((other) => other !== item)]),
    );
    const aspectUtilities = Object.fromEntries(names.map((name) => [name, 1]));
    const model = modelOf('eba', {
      items: names,
      aspects,
      segments: [{ name: 's', aspectUtilities }],
    });
    expect(() => predict(model, names)).toThrow('the limit is 10,000,000 steps');
  });

  it('treats names from Object.prototype as any other', () => {
    const aspects = JSON.parse('{"__proto__": ["constructor"], "b": ["__proto__"]}');
    const aspectUtilities = JSON.parse('{"constructor": 1, "__proto__": 3}');
    const model = modelOf('eba', {
      items: ['__proto__', 'b'],
      aspects,
      segments: [{ name: 's', aspectUtilities }],
    });
    expect(first(model, model.items)).toEqual(closeTo([0.25, 0.75]));
  });

  it.each(modelKinds)('gives probabilities that sum to 1 under %s', (kind) => {
    for (const seed of range(200)) {
      const random = seededRandom(seed);
      const model = randomModel(kind, random, { items: 9, segments: 2, awkward: true });
      const set = model.items.filter((_, item) => item === 0 || random() < 0.6);
      expect(sum(first(model, set))).toBeCloseTo(1, 10);
    }
  });
});

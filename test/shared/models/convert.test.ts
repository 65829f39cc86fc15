import { describe, expect, it } from 'vitest';
import { fitModel } from '#shared/fitting/fit.ts';
import { attributeNames } from '#shared/models/attributes.ts';
import { convertModel } from '#shared/models/convert.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { modelKinds, predictorsOf } from '#shared/families/index.ts';
import { predict } from '#shared/models/predict.ts';
import { range } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { countedData, withAttributes } from '#test/support/fitting.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';

const mnlOf = (utilities) =>
  modelOf('mnl', { items: ['a', 'b'], segments: [{ name: 's', utilities }] });

describe('Lemma 1', () => {
  it.each(modelKinds)('writes an MNL as %s with the same probabilities', (kind) => {
    for (const seed of range(100)) {
      const random = seededRandom(seed);
      const mnl = randomModel('mnl', random, { items: 8, segments: 2, awkward: true });
      const converted = parseModelFile(formatModelFile(convertModel(mnl, kind)), 'converted');
      const set = range(8).filter((item) => item === 0 || random() < 0.6);
      const logProbabilities = (model) => predictorsOf(model).flatMap((each) => [...each(set)]);
      expect(converted.kind).toBe(kind);
      expect(converted.segments).toMatchObject(
        mnl.segments.map(({ name, weight }) => ({ name, weight })),
      );
      expect(logProbabilities(converted)).toEqual(
        logProbabilities(mnl).map((value) => expect.closeTo(value, 9)),
      );
    }
  });

  it("leaves behind the MNL's fit, and attributes where they could not act", async () => {
    const data = withAttributes(countedData({ AB: [30, 10], ABC: [5, 10, 20] }), {
      price: (choice, item) => (choice + item) % 3,
    });
    const mnl = await fitModel(data, { kind: 'mnl', attributes: ['price'] });
    const kept = modelKinds.map((kind) => {
      const model = parseModelFile(formatModelFile(convertModel(mnl, kind)), kind);
      return [kind, model.fit?.kind, attributeNames(model)];
    });
    expect(kept).toEqual([
      ['mnl', 'mnl', ['price']],
      ['cdm', undefined, ['price']],
      ['nl', undefined, ['price']],
      ['eba', undefined, []],
      ['mixed', undefined, ['price']],
      ['nl-iv', undefined, ['price']],
    ]);
  });

  it('shifts utilities whose exponentials would overflow', () => {
    const converted = convertModel(mnlOf([5000, 5000 + Math.log(3)]), 'eba');
    expect(predict(converted, ['a', 'b']).segments[0].probabilities.b).toBeCloseTo(0.75, 10);
  });

  it('refuses utilities too far apart for aspects, and a model that is not an MNL', () => {
    expect(() => convertModel(mnlOf([-800, 800]), 'eba')).toThrow('run from -800 to 800');
    expect(() => convertModel(convertModel(mnlOf([0, 1]), 'nl'), 'cdm')).toThrow(
      'Only a multinomial logit',
    );
  });
});

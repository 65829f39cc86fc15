import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '#shared/support/errors.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { predictorsOf } from '#shared/families/index.ts';
import { predict } from '#shared/models/predict.ts';
import { MAX_TREE_DEPTH } from '#shared/models/tree.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { townModel } from '#test/support/examples.ts';
import { modelOf, randomModel } from '#test/support/random-models.ts';

const fixtureText = (kind) =>
  readFileSync(new URL(`../../fixtures/models/version-1-${kind}.json`, import.meta.url), 'utf8');
const parse = (text) => parseModelFile(text, 'm.json');

function refusalOf(text) {
  try {
    parse(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return 'accepted';
}

describe.each(['mnl', 'cdm', 'nl', 'eba'] as const)('a model file of kind %s', (kind) => {
  // Users have files like these. If this fails, change the reader and never the fixture.
  it('opens in version 1, and means what it meant', () => {
    const model = parse(fixtureText(kind));
    const shares = predict(model, ['Car', 'Bus', 'Bike']).segments.flatMap(({ probabilities }) =>
      Object.values(probabilities),
    );
    expect(shares).toEqual([0.2, 0.6, 0.2, 0.75, 0.25, 0].map((p) => expect.closeTo(p, 12)));
    expect(model).toEqual(JSON.parse(fixtureText(kind)));
  });

  it('is read back exactly as written', () => {
    for (const seed of range(40)) {
      const model = randomModel(kind, seededRandom(seed), { items: 7, segments: 2, awkward: true });
      expect(parse(formatModelFile(model))).toEqual(model);
    }
  });

  it('keeps awkward names', () => {
    const names = { Car: '__proto__', Bus: '[\n 1,2 ]', Bike: 'constructor', dry: '"é", 🚲' };
    const text = fixtureText(kind).replace(/"(Car|Bus|Bike|dry)"/g, (_, name) =>
      JSON.stringify(names[name]),
    );
    const written = formatModelFile(parse(text));
    expect(JSON.parse(written)).toEqual(JSON.parse(text));
    const [city] = predict(parse(written), [names.Car, names.Bus, names.Bike]).segments;
    expect(city.probabilities[names.Car]).toBeCloseTo(0.2, 12);
  });

  it('is either refused or usable, however it is damaged', () => {
    const junk = [null, true, 0, -1, 2.5, 1e300, '', 'Car', '__proto__', [], [[]], {}, undefined];
    const placesIn = (value) =>
      typeof value === 'object' && value !== null
        ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
        : [];
    let accepted = 0;
    for (const seed of range(600)) {
      const random = seededRandom(seed);
      const pick = (values) => values[randomIndex(random, values.length)];
      const file = JSON.parse(fixtureText(kind));
      for (let damage = 0; damage <= seed % 2; damage++) {
        const [[owner, key], [other, otherKey]] = [pick(placesIn(file)), pick(placesIn(file))];
        if (Array.isArray(owner) && random() < 0.2) owner.splice(Number(key), 1);
        else owner[key] = structuredClone(random() < 0.7 ? pick(junk) : other[otherKey]);
      }
      const text = JSON.stringify(file);
      const message = refusalOf(text);
      if (message !== 'accepted') {
        expect(message).toMatch(/^m\.json/);
        continue;
      }
      accepted++;
      const model = parse(text);
      for (const predictor of predictorsOf(model)) {
        const total = sum(predictor(range(model.items.length)).map(Math.exp));
        if (total !== 0) expect(total, text).toBeCloseTo(1, 9);
      }
    }
    expect(accepted).toBeGreaterThan(10);
  });
});

describe('a malformed model file', () => {
  const first = (file) => file.segments[0];
  it.each([
    ['mnl', (file) => delete file.format, 'm.json is not a model file'],
    ['mnl', (file) => (file.version = 3), 'has format version 3'],
    ['mnl', (file) => (file.version = '1'), 'at version: '],
    ['mnl', (file) => (file.kind = 'probit'), 'at kind: expected one of mnl, cdm, nl, eba'],
    ['mnl', (file) => (file.items = []), 'at items: a model needs at least one option'],
    ['mnl', (file) => (file.items[2] = 'Car'), 'at items[2]: the name "Car" is used twice'],
    ['mnl', (file) => (file.items[1] = ''), 'at items[1]: a name cannot be empty'],
    ['mnl', (file) => (file.segments = []), 'at segments: a model needs at least one segment'],
    ['mnl', (file) => (first(file).name = 'suburb'), 'the name "suburb" is used twice'],
    ['mnl', (file) => (first(file).weight = -1), 'weight: it cannot be negative'],
    ['mnl', (file) => delete first(file).utilities, 'segments[0].utilities: this is missing'],
    ['mnl', (file) => first(file).utilities.pop(), 'expected 3 entries, one for each option'],
    ['mnl', (file) => (first(file).utilities[1] = '1'), 'utilities[1]: expected number'],
    ['mnl', (file) => (first(file).utilities[1] = 1e10), 'within ±1,000,000,000'],
    ['mnl', (file) => (first(file).seenSets[1] = [0, 3]), 'seenSets[1]: an index is past the 3'],
    ['mnl', (file) => (first(file).seenSets[1] = [1, 1]), 'seenSets[1]: the indexes must ascend'],
    ['mnl', (file) => first(file).attributes[0].values.pop(), 'attributes[0].values: expected 3'],
    ['cdm', (file) => first(file).pulls.pop(), 'at segments[0].pulls: expected 3 entries'],
    ['cdm', (file) => first(file).pulls[1].pop(), 'pulls[1]: expected 3 entries'],
    [
      'cdm',
      (file) => (first(file).pulls[1][1] = 1),
      'pulls[1][1]: an option has no pull on itself',
    ],
    ['cdm', (file) => (first(file).pulls[1][0] = null), 'pulls[1][0]: expected number'],
    ['cdm', (file) => first(file).embedding.target[2].push(1), 'vectors must be of one length'],
    ['nl', (file) => first(file).tree.pop(), 'the tree leaves out "Bike"'],
    ['nl', (file) => (first(file).tree[1].item = 'Car'), '"Car" is in the tree twice'],
    ['nl', (file) => (first(file).tree[1].item = 'Tram'), '"Tram" is not one of the options'],
    ['nl', (file) => (first(file).tree[0].children = []), 'the nest "Motorised" is empty'],
    ['nl', (file) => delete first(file).tree[0].utility, 'tree[0].utility: this is missing'],
    ['nl', (file) => delete first(file).tree[0].children, 'tree[0].children: this is missing'],
    ['nl', (file) => (first(file).tree[0].children[1].utility = 'x'), 'children[1].utility'],
    ['nl', (file) => (first(file).tree[1].children = []), 'either an option or a nest'],
    ['eba', (file) => delete file.aspects, 'at aspects: expected an object'],
    ['eba', (file) => delete file.aspects.Bus, '"Bus" has no list of aspects'],
    ['eba', (file) => (file.aspects.Tram = []), '"Tram" is not one of the options'],
    ['eba', (file) => delete first(file).aspectUtilities.dry, 'the aspect "dry" has no utility'],
    ['eba', (file) => (first(file).aspectUtilities.dry = -1), 'dry: it cannot be negative'],
  ])('of kind %s is refused with its cause and place (%#)', (kind, damage, message) => {
    const file = JSON.parse(fixtureText(kind));
    damage(file);
    expect(refusalOf(JSON.stringify(file))).toContain(message);
  });

  it.each(['', '{"format": ', 'item,utility\nCar,1'])('is refused if not JSON: %j', (text) => {
    expect(refusalOf(text)).toContain('m.json is not valid JSON');
  });

  it('is refused if its tree is deeper than the limit, however deep', () => {
    const nested = (levels) =>
      JSON.stringify(
        modelOf('nl', {
          items: ['a'],
          segments: [{ name: 's', tree: [{ item: 'a', utility: 0 }] }],
        }),
      ).replace(
        '{"item":"a","utility":0}',
        (leaf) =>
          '{"nest":"n","utility":0,"children":['.repeat(levels - 1) +
          leaf +
          ']}'.repeat(levels - 1),
      );
    expect(refusalOf(nested(MAX_TREE_DEPTH))).toBe('accepted');
    for (const levels of [MAX_TREE_DEPTH + 1, 100_000])
      expect(refusalOf(nested(levels))).toContain('deeper than the limit of 100 levels');
  });
});

it("another program's fields and fit summary are passed over", () => {
  const file = { ...townModel, note: 'by hand', fit: { logLikelihood: -3 } };
  expect(parseModelFile(JSON.stringify(file), 'town.json')).toEqual(townModel);
});

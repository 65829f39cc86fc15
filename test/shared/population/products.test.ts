import { describe, expect, it } from 'vitest';
import { solve } from '#shared/advice/solve.ts';
import { convertModel } from '#shared/models/convert.ts';
import { formatModelFile, parseModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { combinationsSchema, combine } from '#shared/population/combinations.ts';
import { marginOf, withProductLine } from '#shared/population/product-line.ts';
import { parseProducts } from '#shared/population/product-table.ts';
import { withoutProducts, withProducts } from '#shared/population/products.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { sum } from '#shared/support/numbers.ts';
import { estimateOf, nest } from '#test/support/fitting.ts';
import { fitHeadphones, fitTrips, MODES, trips } from '#test/support/people.ts';

const conjoint = await fitHeadphones();
const travel = await fitTrips(trips(200));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const HEADER = 'name,brand,style,noise,battery,price';
const parse = (text) => parseProducts(text, 'p.csv', conjoint);

/** eᵘ, from the printed estimates. A first level has none. */
function weightOf({ values }) {
  const beta = (name) =>
    conjoint.fit.segments[0].estimates.find((each) => each.name === name)?.value ?? 0;
  const terms = Object.entries(values).map(([name, value]) =>
    typeof value === 'number' ? beta(name) * value : beta(`${name}=${value}`),
  );
  return Math.exp(sum(terms));
}
const ofNone = Math.exp(estimateOf(conjoint, 'None').value);

describe('a product', () => {
  const products = parse(
    `${HEADER},cost\nA,duet,In-ear,Off,20,120,40\nB,Brio,Over-ear,Basic,30,900,`,
  );

  it('is valued by its attributes, and warned of where it leaves the data', () => {
    const model = parseModelFile(formatModelFile(withProducts(conjoint, products)), 'm.json');
    const prediction = predict(model, ['A', 'B', 'None']);
    const [a, b] = products.map(weightOf);
    expect(prediction.market.probabilities.A).toBeCloseTo(a / (a + b + ofNone), 10);
    expect(prediction.warnings).toEqual([
      { code: 'outside-data', message: expect.stringContaining('"price" of "B"') },
    ]);
    expect(codes(predict(model, ['A', '1', 'None']))).toEqual(['unlabelled-options']);
    expect(withoutProducts(model)).toEqual(parseModelFile(formatModelFile(conjoint), 'm.json'));
  });

  it('follows an edit, and so does its margin', () => {
    const edits = [{ attribute: 'price', item: 'A', operation: '+=' as const, value: 10 }];
    const model = applyScenario(conjoint, { products, edits });
    const dearer = weightOf({ values: { ...products[0].values, price: 130 } });
    expect(predict(model, ['A', 'None']).market.probabilities.A).toBeCloseTo(
      dearer / (dearer + ofNone),
      10,
    );
    expect(model.products?.map((each) => marginOf(model, each))).toEqual([90, 900]);
  });

  it.each([
    { kind: 'mnl' },
    { kind: 'nl', tree: [nest('Own', 'Bike', 'Walk'), nest('Motor', 'Bus', 'Car')], ridge: 0.1 },
  ])('that is like an option, with its values, is its twin in a $kind', async (settings) => {
    const values = { time: 15, comfort: 'low' };
    const model = applyScenario(await fitTrips(trips(200), settings), {
      products: [{ name: 'Tram', like: 'Bus', values }],
      edits: Object.entries(values).map(([attribute, value]) => ({
        attribute,
        item: 'Bus',
        value,
      })),
    });
    const prediction = predict(model, [...MODES, 'Tram']);
    expect(prediction.market.probabilities.Tram).toBeCloseTo(
      prediction.market.probabilities.Bus,
      10,
    );
    expect(codes(prediction)).toEqual(settings.tree ? ['fixed-nests'] : []);
  });

  it('that is like no option takes their average, whichever is the reference', async () => {
    const tram = [{ name: 'Tram', values: { time: 15, comfort: 'low' } }];
    const [one, other] = [travel, await fitTrips(trips(200), { reference: 'Car' })].map((model) =>
      predict(withProducts(model, tram), ['Bus', 'Tram']),
    );
    expect(one.market.probabilities.Tram).toBeCloseTo(other.market.probabilities.Tram, 6);
    expect(codes(one)).toEqual(['product-constant']);
  });

  it.each([
    ['cdm', 'how it would pull'],
    ['eba', 'it weighs aspects'],
    ['nl', 'which nest'],
  ] as const)('is refused by %s, with the reason', (kind, reason) => {
    const tram = [{ name: 'Tram', values: { time: 15, comfort: 'low' } }];
    expect(() => withProducts(convertModel(travel, kind), tram)).toThrow(reason);
  });
});

describe('a file of products', () => {
  it("is read as a spreadsheet saves it, with an attribute's column before a cost's", () => {
    const text =
      '\uFEFFName;Time;comfort;like;price;cost;notes\r\n"Tram; new";12,5;LOW;Bus;3;1,2;x\r\n';
    expect(parseProducts(text, 'p.csv', travel)).toEqual([
      {
        name: 'Tram; new',
        values: { time: 12.5, comfort: 'low' },
        like: 'Bus',
        price: 3,
        cost: 1.2,
      },
    ]);
  });

  it.each([
    ['name,brand\nA,Duet', 'line 2: there is no value of "style"'],
    [`${HEADER}\n\nA,Acme,In-ear,Off,20,120`, 'line 3: the data has no level "Acme"'],
    [`${HEADER}\nA,Duet,In-ear,Off,long,120`, '"battery" takes a number'],
    [`${HEADER}\nNone,Duet,In-ear,Off,20,120`, 'has the name of another option'],
    [`${HEADER},Price\n`, 'two columns "Price"'],
    [HEADER, 'lists no product'],
  ])('is refused with the cause and the place: %s', (text, message) => {
    expect(() => withProducts(conjoint, parse(text))).toThrow(message);
  });
});

describe('combinations', () => {
  const level = (attribute, value) => ({ attribute, value });
  const products = combine(
    conjoint,
    combinationsSchema.parse({
      levels: [
        { attribute: 'brand', values: ['Duet'] },
        { attribute: 'style', values: ['In-ear', 'Over-ear'] },
        { attribute: 'battery', values: [20] },
        { attribute: 'price', values: [120, '160', 200] },
      ],
      forbidden: [[level('style', 'In-ear'), level('noise', 'Adaptive')]],
      unitCost: 30,
      levelCosts: [{ ...level('noise', 'Adaptive'), cost: 25 }],
    }),
  );

  it('are all that no pair forbids, with their costs', () => {
    expect(products).toHaveLength((2 * 3 - 1) * 3);
    expect(products.find(({ name }) => name === 'Over-ear / Adaptive / price 160')).toEqual({
      name: 'Over-ear / Adaptive / price 160',
      values: { brand: 'Duet', style: 'Over-ear', noise: 'Adaptive', battery: 20, price: 160 },
      cost: 55,
      group: 'Over-ear / Adaptive',
    });
    expect(() => combine(conjoint, combinationsSchema.parse({}))).toThrow('one value of "battery"');
  });

  it('give the most profitable line of three, each at one price', async () => {
    const model = withProducts(conjoint, products);
    const asked = { objective: 'revenue', base: ['None'], constraints: { maxAdd: 3 } };
    const problem = withProductLine(problemSchema.parse(asked), model);
    const result = await solve(model, problem, solverSettingsSchema.parse({}));

    const profitOf = (line) =>
      sum(line.map((each) => (each.values.price - each.cost) * weightOf(each))) /
      (ofNone + sum(line.map(weightOf)));
    const lines = products
      .flatMap((a) => products.flatMap((b) => products.map((c) => [a, b, c])))
      .filter((line) => new Set(line.map(({ group }) => group)).size === 3);
    expect(result).toMatchObject({
      status: 'optimal',
      value: expect.closeTo(Math.max(...lines.map(profitOf)), 6),
      warnings: [],
    });
  });
});

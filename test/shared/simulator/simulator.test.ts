import { expect, test } from 'vitest';
import { fitModel } from '#shared/fitting/fit.ts';
import { predict } from '#shared/models/predict.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { scenarioSections, scenarioSheets } from '#shared/presentation/scenarios/report.ts';
import { cellText } from '#shared/presentation/export/table.ts';
import { measuresOf, scenarioSides, sideColumns } from '#shared/presentation/scenarios/tables.ts';
import { headlineOf, intervalText, SHARE } from '#shared/presentation/scenarios/words.ts';
import { assess } from '#shared/advice/assessment.ts';
import { withEdited } from '#shared/simulator/alike.ts';
import { columnsOf, rowsOf } from '#shared/simulator/cells.ts';
import { flowsOf } from '#shared/simulator/flows.ts';
import { pasted } from '#shared/simulator/paste.ts';
import { firstScenario, scenarioOfAnswer, searchFrom } from '#shared/simulator/questions.ts';
import { finished, Simulator } from '#shared/simulator/simulator.ts';
import { forecastsIn, studyOf } from '#shared/simulator/study.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { nest } from '#test/support/fitting.ts';
import { fitHeadphones, fitTrips, MODES, trips } from '#test/support/people.ts';
import { modelOf } from '#test/support/random-models.ts';
import { csvOf, read } from '#test/support/tables.ts';

const compare = (model, scenarios, withIntervals = false) =>
  finished(new Simulator(model).compare({ scenarios, reference: 0 }, withIntervals));
const close = (value: number) => expect.closeTo(value, 10);

/** Odds of 1 : 1 : 2 in a quarter of the market, and 3 : 1 : 1 in the rest. */
const town = modelOf('mnl', {
  items: ['A', 'B', 'C'],
  segments: [
    { name: 'Few', weight: 1, utilities: [1, 1, 2].map(Math.log) },
    { name: 'Many', weight: 3, utilities: [3, 1, 1].map(Math.log) },
  ],
});
const earners = [{ item: 'A', price: 10, cost: 4 }];
const all = { name: 'All', menu: ['A', 'B', 'C'], earners };
const withoutC = { name: 'No C', menu: ['A', 'B'], earners };
const travel = await fitTrips(trips(400));
const headphones = await fitHeadphones({ price: 'price' });

test('shares, profit, changes and moves are those worked out by hand', () => {
  const [before, after] = forecastsIn(compare(town, [all, withoutC]));
  expect(before.market.shares).toEqual([0.5125, 0.2125, 0.275].map((p) => ({ value: close(p) })));
  expect(after.market.revenue).toEqual({ value: close(4.125), change: { value: close(1.05) } });
  expect(flowsOf(after.options, after.segments)).toEqual([
    { from: 'C', to: 'A', share: close(0.175) },
    { from: 'C', to: 'B', share: close(0.1) },
  ]);
  expect(flowsOf(after.options, [after.segments[0]]).map(({ share }) => share)).toEqual(
    [0.25, 0.25].map(close),
  );
  expect(headlineOf(after, 'All')).toMatch(
    /^Against “All”, the 27.5% who chose C go elsewhere. Your profit rises from 3.0[78] to 4.1[23] a choice.$/,
  );
});

test('an option that was dropped shows its loss among the changes, and no share', () => {
  const forecasts = forecastsIn(compare(town, [all, withoutC]));
  const row = measuresOf(forecasts).find(({ label }) => label === 'C');
  const textOf = (part) => cellText(sideColumns(scenarioSides(forecasts), part)[2], row);
  expect([textOf('value'), textOf('change')]).toEqual(['–', '−27.5']);
  const [, back] = forecastsIn(compare(town, [withoutC, all]));
  expect(headlineOf(back, 'No C')).toContain('C takes 27.5% of the market');
});

test('against a menu with nothing of your own, all that you earn is a gain', () => {
  const [, after] = forecastsIn(compare(town, [{ name: 'Rivals', menu: ['B', 'C'] }, all]));
  expect(after.market.revenue?.change?.value).toBeCloseTo(3.075, 10);
});

test('a scenario that fails says why, and leaves the others their shares', () => {
  const [stale, empty, good] = compare(town, [
    { name: 'Old', menu: ['Z'] },
    { ...all, menu: [] },
    all,
  ]);
  expect(stale).toMatchObject({ failure: { message: expect.stringContaining('"Z"') } });
  expect(empty).toMatchObject({ failure: { message: expect.stringContaining('Nothing is on') } });
  expect(good).toMatchObject({ market: { ownShare: { value: close(0.5125) } } });
});

test('moves add up to each change, those left with nothing to choose included', () => {
  const edits = [{ item: 'Walk', attribute: 'time', operation: '*=', value: 0.5 }];
  const scenarios = [firstScenario(travel), { name: 'Few', menu: ['Car', 'Walk'], edits }];
  const [, { options, segments, market }] = forecastsIn(compare(travel, scenarios));
  const flows = flowsOf(options, segments);
  const net = (option) =>
    sum(
      flows.map(({ from, to, share }) => share * (Number(to === option) - Number(from === option))),
    );
  expect(options.map(net)).toEqual(market.shares.map(({ change }) => close(change.value)));
  expect(net(null)).toBeGreaterThan(0.1);
});

test("a share's interval is as wide as sampling says, and a paired change's is narrower", () => {
  const edits = [{ item: 'Bus', attribute: 'time', operation: '*=', value: 1.1 }];
  const today = firstScenario(travel);
  const [first, second] = forecastsIn(compare(travel, [today, { ...today, edits }], true));
  const bus = MODES.indexOf('Bus');
  const { value, interval } = first.market.shares[bus];
  const width = ([low, high]: number[] = []) => high - low;
  const binomial = 2 * 1.96 * Math.sqrt((value * (1 - value)) / 400);
  expect(width(interval) / binomial).toBeGreaterThan(0.7);
  expect(width(interval) / binomial).toBeLessThan(1.3);
  const { change } = second.market.shares[bus];
  expect(change.interval[1]).toBeLessThan(0);
  expect(width(change.interval)).toBeLessThan(width(interval) / 3);
  expect(forecastsIn(compare(town, [all], true))[0].market.shares[0].interval).toBeUndefined();
});

test('a conjoint study with no "none" starts from two of its own cards', async () => {
  const rows = range(40).map((row) => [
    row >> 1,
    1 + (row % 2),
    Number(row % 2 === Number(row % 6 < 2)),
    5 + (row % 7),
    Number(row % 5 < 1),
  ]);
  const attributes = ['price', 'green'];
  const { data } = read(
    csvOf([['case', 'card', 'chosen', ...attributes], ...rows]),
    {},
    attributes,
  );
  const fitted = await fitModel(data, { kind: 'mnl', attributes, constants: false });
  const model = { ...fitted, utility: { ...fitted.utility, isUnlabelled: true } };
  expect(firstScenario(model)).toMatchObject({
    products: [
      { values: { price: 5, green: 1 } },
      { name: 'Rival', values: { price: 6, green: 0 } },
    ],
    earners: [{ item: 'New product' }],
  });
});

test("a changed value is said to move nobody between the paper's nests", async () => {
  const tree = [nest('Ride', 'Bus', 'Car'), nest('Active', 'Bike', 'Walk')];
  const nested = await fitTrips(trips(100), { kind: 'nl', tree, byItem: [] });
  const today = firstScenario(nested);
  const edits = [{ item: 'Bus', attribute: 'time', operation: '*=', value: 1.1 }];
  const scenarios = [today, { ...today, edits }];
  const isWarned = ({ warnings }) => warnings.some(({ code }) => code === 'fixed-nests');
  const [before, after] = forecastsIn(compare(nested, scenarios));
  expect([before, after, compare(travel, scenarios)[1]].map(isWarned)).toEqual([
    false,
    true,
    false,
  ]);
  expect(after.market.shares[MODES.indexOf('Bike')].change?.value).toBeCloseTo(0, 12);
});

test('an interval whose ends read the same is left out', () => {
  expect(intervalText([0.1, 0.1001], SHARE)).toBe('');
  expect(intervalText([0.1, 0.101], SHARE)).toBe('10.0 to 10.1');
});

test('a sensitivity is the prediction at each value, and revenue follows the price', () => {
  const scenario = firstScenario(headphones);
  const variation = { item: 'New product', attribute: 'price', values: [100, 200] };
  const { points } = finished(new Simulator(headphones).sensitivity(scenario, variation, false));
  for (const { value, forecast } of points) {
    const edits = [{ ...variation, value }];
    const model = applyScenario(headphones, { ...scenario, edits });
    const share = predict(model, scenario.menu).market.probabilities['New product'];
    expect(forecast.market.revenue?.value).toBeCloseTo(share * Number(value), 9);
  }
});

test.each([
  ['2,5', { value: 2.5 }],
  ['+10%', { operation: '*=', value: 1.1 }],
  ['−25 %', { operation: '*=', value: 0.75 }],
  ['x2', { operation: '*=', value: 2 }],
  ['+3', { operation: '+=', value: 3 }],
  ['-3', { operation: '+=', value: -3 }],
  ['=-3', { value: -3 }],
])('a cell reads %s, and reads back what it shows', (typed, change) => {
  const today = firstScenario(travel);
  const time = columnsOf(travel, today).find(({ label }) => label === 'time');
  const edited = time.write(today, 'Bus', typed);
  expect(edited.edits).toEqual([{ attribute: 'time', item: 'Bus', ...change }]);
  expect(time.write(today, 'Bus', time.read(edited, 'Bus').text)).toEqual(edited);
  expect(time.write(edited, 'Bus', '').edits).toEqual([]);
});

test('whose an option is, and its first cost, hold in every scenario', () => {
  const today = firstScenario(travel);
  let set = { scenarios: [today, today], reference: 0 };
  const type = (label: string, text: string) => {
    const column = columnsOf(travel, today).find((each) => each.label === label);
    set = withEdited(set, 1, column.write(set.scenarios[1], 'Bus', text));
    return set.scenarios[0].earners;
  };
  expect(type('Yours', 'yes')).toEqual([{ item: 'Bus' }]);
  expect(type('Unit cost', '1')).toEqual([{ item: 'Bus', cost: 1 }]);
  expect(type('Unit cost', '2')).toEqual([{ item: 'Bus', cost: 1 }]);
  expect(type('Yours', 'no')).toEqual([]);
});

test('a paste is matched by name and heading, or goes where it is put', () => {
  const today = firstScenario(travel);
  const text = 'Option\tcomfort\tTIME\tOn offer\r\nbus\tlow\t+5\tno\r\nTram\thigh\t12\tyes\r\n';
  const named = pasted(travel, today, text, { row: 2, column: 3 });
  expect(named.menu).toEqual(['Bike', 'Car', 'Walk', 'Tram']);
  expect(named.products).toMatchObject([{ name: 'Tram', values: { time: 12, comfort: 'high' } }]);
  expect(named.edits).toHaveLength(2);

  const columns = columnsOf(travel, today);
  const column = columns.findIndex(({ label }) => label === 'time');
  const mean = columns[column].read(today, 'Bus').placeholder;
  const row = rowsOf(travel, today).indexOf('Bus');
  expect(pasted(travel, today, `${mean}\n7\n`, { row, column }).edits).toEqual([
    { attribute: 'time', item: 'Car', value: 7 },
  ]);
});

test.each([
  ['Bus\t3\nCar\tsoon', 0, 'line 2: "time" takes a number, not "soon"'],
  ['Buss\t3', 0, 'no option "Buss". As a new product, it needs a value of "comfort"'],
  ['Option\ttime\tspeed\nBus\t1\t2', 0, 'there is no column "speed"'],
  [range(9).join('\n'), 2, 'there are 9 lines, and the grid has 5 rows'],
])('a bad paste is refused: %j', (text, column, message) => {
  expect(() => pasted(travel, firstScenario(travel), text, { row: 0, column })).toThrow(message);
});

test('a search starts at the profit of its scenario, and its answer comes back as one', () => {
  const text = 'Mine\tDuet\tIn-ear\tBasic\t20\t150\nRival\tBrio\tIn-ear\tBasic\t20\t120';
  const stocked = pasted(headphones, firstScenario(headphones), text, { row: 0, column: 0 });
  const scenario = { ...stocked, earners: [{ item: 'Mine', cost: 40 }] };
  const profitOf = (model, each) => forecastsIn(compare(model, [each]))[0].market.revenue.value;
  const { supposed, problem } = searchFrom(headphones, scenario);
  const model = applyScenario(headphones, supposed);
  expect(problem).toMatchObject({ objective: 'revenue', current: ['Mine'] });
  const profit = profitOf(headphones, scenario);
  expect(assess(model, problem, ['Mine']).value).toBeCloseTo(profit, 9);
  const back = scenarioOfAnswer(model, problem, ['Mine'], 'Back');
  expect(profitOf(headphones, back)).toBeCloseTo(profit, 9);
  expect(back.earners).toEqual([{ item: 'Mine', cost: 40 }]);
});

test('a report keeps names as text, and a workbook has the numbers', () => {
  const scenarios = [all, { ...withoutC, name: '<b>No C</b>' }];
  const study = finished(studyOf(new Simulator(town), { scenarios, reference: 0 }));
  const source = scenarioSections(study)
    .map((part) => part.source)
    .join('');
  expect(source).toContain('Who moves where');
  expect(source.indexOf('go elsewhere')).toBeLessThan(source.indexOf('<table'));
  expect(source).not.toContain('<b>');
  expect(scenarioSheets(study)[0].rows[1]).toEqual([
    'Profit per choice',
    ...[3.075, 4.125, 1.05].map(close),
  ]);
});

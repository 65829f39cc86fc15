import { expect, test } from 'vitest';
import { dataOptionsOf } from '#electron/library/settings/data-options.ts';
import type { DataSettings } from '#electron/library/settings/data.ts';
import { found } from '../../support/surveys.ts';

const text = `case,alt,chosen,cost,unit price,km.h,area,member,wait
  1,car,1,8,2,10,City,yes,
  1,bus,0,2,3,20,City,yes,5
  2,car,0,6,4,30,town,no,
  2,bus,1,4,5,40,town,no,7`;
const roles = { case: ['case'], item: ['alt'], chosen: 'chosen', available: ['none'] };
const withSettings = (settings: DataSettings, attributes: string[] = []) =>
  found(text, dataOptionsOf({ ...roles, ...settings }).data, attributes);

test.each([
  ['cost / 2 + 1', [5, 2, 4, 3]],
  ['2 ^ 3 ^ 0 * -(COST)', [-16, -4, -12, -8]],
  ['`unit price` * km.h', [20, 60, 120, 200]],
  ['cost * (area == "city")', [8, 2, 0, 0]],
  ['cost > 3 and alt != "car" or cost = 8', [1, 0, 0, 1]],
  ['cost * member + (member == "no")', [8, 2, 1, 1]],
  ['if(missing(wait), 0, wait)', [0, 5, 0, 7]],
  ['!member ? min(cost, 5) : log(exp(1))', [1, 1, 5, 4]],
])('%s', (expression, values) => {
  expect(withSettings({ compute: [`x=${expression}`] }, ['x']).values).toEqual(values);
});

test('a computed column can be a filter, an availability, a segment and a weight', () => {
  const compute = ['near=area=="City"', 'w=1+near/2', 'kind=if(near,"in","out")', 'av=cost>2'];
  expect(withSettings({ compute, where: ['near=0'] }).choices).toEqual(['bus < bus car']);
  expect(withSettings({ compute, available: ['av'] }).choices).toEqual(['bus < bus car']);
  const { data } = withSettings({ compute, segmentBy: ['kind'], weight: 'w' });
  expect([data.segments, [...data.weight]]).toEqual([
    ['in', 'out'],
    [1.5, 1],
  ]);
});

test("a formula over a family gives each option a column, and may replace the file's", () => {
  const wide = 'choice,pass,car_co,bus_co\ncar,0,500,200\nbus,1,600,300';
  const valuesOf = (name: string, ...compute: string[]) =>
    found(wide, dataOptionsOf({ compute }).data, [name]).values;
  expect(valuesOf('cost', 'cost=co/100*(pass==0 or option=="car")')).toEqual([5, 2, 6, 0]);
  expect(valuesOf('co', 'bus_co=bus_co*(1-pass)', 'co=co/100')).toEqual([5, 2, 6, 0]);
});

test.each([
  ['cost +', 'cannot be computed from "cost +"'],
  ['price * 2', 'has no column "price"'],
  ['area * 2', 'Column "area" holds "City" on line 2'],
  ['-cost^2', 'write -(x^2)'],
  ['process.exit(1)', '"process.exit" is not one of the functions'],
  ['cost["constructor"]', 'it is not one formula'],
  ['log(cost, 2)', 'log takes one value'],
])('%s is refused', (expression, message) => {
  const cells = () => withSettings({ compute: [`x=${expression}`] }, ['x']);
  expect(cells).toThrow(message);
});

test.each([
  ['cost / (cost - 2)', 'line 3, where its formula divides by zero'],
  ['1 + log(cost - 2)', 'line 3, where its formula takes log(0)'],
  ['(cost - 3) ^ 0.5', 'line 3, where its formula takes -1 ^ 0.5'],
  ['wait > 3', 'line 2, where "wait" is empty'],
  ['if(cost > 7, wait, 1 / 0)', 'line 2, where "wait" is empty'],
])('%s is refused with the cause of its gap', (expression, cause) => {
  expect(() => withSettings({ compute: [`x=${expression}`] }, ['x'])).toThrow(
    `Column "x" has no value on ${cause}`,
  );
});

test.each([
  ['choice', 'freq'],
  ['choice', 'cost'],
  ['z', 'cost'],
])('the column of choices %s is refused as an attribute, beside %s', (chosen, other) => {
  const rows = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((trip) =>
    ['car', 'bus', 'rail'].map((mode, at) =>
      [trip, mode, Number(at === (trip * trip + (trip >> 2)) % 3), (trip * 7 + at * 5) % 11].join(),
    ),
  );
  const table = [`case,alt,${chosen},${other}`, ...rows].join('\n');
  expect(() => found(table, {}, [chosen])).toThrow(`"${chosen}" holds the choice`);
});

test('the column of options is refused as an attribute, and no measure stands in for it', () => {
  const rows = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((trip) =>
    ['car', 'bus', 'rail'].map((mode, at) =>
      [trip, mode, Number(at === trip % 3), 10 * at + (trip % 4)].join(),
    ),
  );
  const table = ['case,alt,choice,ovt', ...rows].join('\n');
  expect(() => found(table, {}, ['alt'])).toThrow('"alt" names the options');
});

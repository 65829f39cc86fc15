// What a schema cannot check: that cases and products agree with the rest of a model file.
import type { BaseModel, Refuse } from '../models/family.ts';
import { sum } from '../support/numbers.ts';
import { quote } from '../support/text.ts';
import type { Cases } from './schema.ts';

export function checkPopulation(model: BaseModel, refuse: Refuse): void {
  const { cases = [], products = [], items, segments } = model;
  const firstProduct = items.length - products.length;
  products.forEach((product, at) => {
    if (items[firstProduct + at] !== product.name)
      refuse(`products[${at}]`, 'the products must be the last of the options, in their order');
    if (product.like !== undefined && !items.slice(0, firstProduct).includes(product.like))
      refuse(`products[${at}].like`, `the model has no option ${quote(product.like)}`);
  });
  cases.forEach((own, at) => checkCases(model, own, `cases[${at}]`, refuse));
  if (cases.length === 0) return;
  segments.forEach((segment, at) => {
    if (segment.cases === undefined || segment.cases >= cases.length)
      refuse(`segments[${at}].cases`, `expected an index into the ${cases.length} lists of cases`);
  });
}

function checkCases(model: BaseModel, cases: Cases, place: string, refuse: Refuse): void {
  const { utility, items, products = [] } = model;
  const { sets, faced, weights, columns } = cases;
  if (!utility) return refuse(place, 'cases need "utility", which says what their columns mean');
  if (sets.some((set) => set.some((item) => item >= items.length - products.length)))
    refuse(`${place}.sets`, `an index is past the ${items.length - products.length} options`);
  if (faced.some((set) => set >= sets.length))
    refuse(`${place}.faced`, `an index is past the ${sets.length} sets`);
  if (weights.length !== faced.length || !Number.isFinite(sum(weights)))
    refuse(`${place}.weights`, `expected ${faced.length} weights, with a finite sum`);
  const entries = sum(faced.map((set) => sets[set].length));
  for (const { name: wanted, isOfPerson } of utility.columns) {
    const length = isOfPerson ? faced.length : entries;
    if (columns.find((column) => column.name === wanted)?.values.length !== length)
      refuse(`${place}.columns`, `expected ${length} values of ${quote(wanted)}`);
  }
}

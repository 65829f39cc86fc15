// A scenario as a grid: a row for each option, and cells that are typed or pasted as text.
import { parseFlag, parseNumber } from '../data/cells.ts';
import type { ChoiceModel } from '../families/index.ts';
import type { FormulaColumn } from '../models/formula.ts';
import type { AttributeEdit } from '../population/edits.ts';
import { formulaIn, hasOwnParameters, optionsInData } from '../population/formula.ts';
import { valueIn } from '../population/products.ts';
import type { Product } from '../population/schema.ts';
import { InputError } from '../support/errors.ts';
import { formatNumber, quote } from '../support/text.ts';
import { lookUp } from '../support/validation.ts';
import { offerable } from './questions.ts';
import type { Earner, NamedScenario } from './schema.ts';
import { valueOf } from '../population/market.ts';
import { priceColumnOf } from './margins.ts';

/** An option's name, or null for the row that changes every option. */
export type Row = string | null;

export interface Cell {
  text: string;
  /** What holds while it is empty. */
  placeholder?: string;
  choices?: string[];
}

export interface GridColumn {
  label: string;
  kind: 'name' | 'flag' | 'number' | 'choice';
  /** Null where this row has no such cell. */
  read(scenario: NamedScenario, row: Row): Cell | null;
  write(scenario: NamedScenario, row: Row, text: string): NamedScenario;
}

export function rowsOf(model: ChoiceModel, { products = [], menu }: NamedScenario): Row[] {
  const own = products.map(({ name }) => name);
  const options = [...new Set([...own, ...offerable(model), ...menu])];
  return formulaIn(model).columns.length > 0 ? [...options, null] : options;
}

export function columnsOf(model: ChoiceModel, scenario: NamedScenario): GridColumn[] {
  const { products = [], earners = [] } = scenario;
  const hasPrices = priceColumnOf(model, { pricesFrom: undefined }) !== undefined;
  const typesPrices = !hasPrices || earners.some(({ price }) => price !== undefined);
  return [
    nameColumn(model),
    offerColumn,
    ...formulaIn(model).columns.map((column) => attributeColumn(model, column)),
    ...(products.length > 0 && hasOwnParameters(model) ? [likeColumn(model)] : []),
    ownColumn,
    ...(typesPrices ? [amountColumn('Sells for', 'price')] : []),
    amountColumn('Unit cost', 'cost'),
  ];
}

export function withProduct(scenario: NamedScenario, product: Product): NamedScenario {
  const { name: item, price, cost, isCompetitor } = product;
  const { products = [], menu, earners = [] } = scenario;
  return {
    ...scenario,
    products: [...products, product],
    menu: [...menu, item],
    earners: isCompetitor ? earners : [...earners, { item, price, cost }],
  };
}

/** With null for its new name, the option goes. */
export function renamed(scenario: NamedScenario, old: string, name: string | null): NamedScenario {
  const moved = <Entry extends { item?: string }>(entries: Entry[] = []): Entry[] =>
    entries.flatMap((each) => (each.item !== old ? each : name ? { ...each, item: name } : []));
  return {
    ...scenario,
    menu: scenario.menu.flatMap((item) => (item === old ? (name ?? []) : item)),
    products: scenario.products?.flatMap((each) =>
      each.name !== old ? each : name ? { ...each, name } : [],
    ),
    edits: moved(scenario.edits),
    earners: moved(scenario.earners),
    variation: moved(scenario.variation && [scenario.variation]).at(0),
  };
}

export function productIn({ products }: NamedScenario, row: Row): Product | undefined {
  return products?.find(({ name }) => name === row);
}

function changeProduct(scenario: NamedScenario, row: Row, changes: object): NamedScenario {
  const products = scenario.products?.map((each) =>
    each.name === row ? { ...each, ...changes } : each,
  );
  return { ...scenario, products };
}

function nameColumn(model: ChoiceModel): GridColumn {
  return {
    label: 'Option',
    kind: 'name',
    read: (scenario, row) => (row !== null && productIn(scenario, row) ? { text: row } : null),
    write(scenario, row, text) {
      if (row === null || text === row) return scenario;
      if (text === '') throw new InputError('bad-value', 'A name cannot be empty.');
      if (!optionsInData(model).includes(text) && !productIn(scenario, text))
        return renamed(scenario, row, text);
      throw new InputError('named-twice', `Another option is called ${quote(text)}.`);
    },
  };
}

const offerColumn = flagColumn(
  'On offer',
  ({ menu }, item) => menu.includes(item),
  ({ menu }, item, isOn) => ({
    menu: isOn ? [...menu, item] : menu.filter((other) => other !== item),
  }),
);

const ownColumn = flagColumn(
  'Yours',
  ({ earners = [] }, item) => earners.some((earner) => earner.item === item),
  ({ earners = [] }, item, isOn) => ({
    earners: isOn ? [...earners, { item }] : earners.filter((earner) => earner.item !== item),
  }),
);

function flagColumn(
  label: string,
  has: (scenario: NamedScenario, item: string) => boolean,
  set: (scenario: NamedScenario, item: string, isOn: boolean) => Partial<NamedScenario>,
): GridColumn {
  return {
    label,
    kind: 'flag',
    read: (scenario, row) => (row === null ? null : { text: has(scenario, row) ? 'yes' : 'no' }),
    write(scenario, row, text) {
      const flag = text === '' ? 0 : parseFlag(text);
      if (Number.isNaN(flag))
        throw new InputError('bad-value', `${quote(label)} takes yes or no, not ${quote(text)}.`);
      if (row === null || has(scenario, row) === (flag === 1)) return scenario;
      return { ...scenario, ...set(scenario, row, flag === 1) };
    },
  };
}

/** Typing an amount makes the option the analyst's own. */
function amountColumn(label: string, field: 'price' | 'cost'): GridColumn {
  return {
    label,
    kind: 'number',
    read: ({ earners }, row) =>
      row === null ? null : { text: `${earners?.find(({ item }) => item === row)?.[field] ?? ''}` },
    write(scenario, row, text) {
      const { earners = [] } = scenario;
      const old = earners.find(({ item }) => item === row);
      if (row === null || (!old && text === '')) return scenario;
      const amount = text === '' ? undefined : numberIn(text, label);
      const earner: Earner = { ...old, item: row, [field]: amount };
      return { ...scenario, earners: [...earners.filter((each) => each !== old), earner] };
    },
  };
}

function likeColumn(model: ChoiceModel): GridColumn {
  const optOuts = model.utility?.optOuts ?? [];
  const levels = optionsInData(model).filter((item) => !optOuts.includes(item));
  return {
    label: 'Most like',
    kind: 'choice',
    read(scenario, row) {
      const product = productIn(scenario, row);
      return product ? { text: product.like ?? '', placeholder: 'Average', choices: levels } : null;
    },
    write: (scenario, row, text) =>
      changeProduct(scenario, row, {
        like: text === '' ? undefined : valueIn({ name: 'Most like', levels }, text, `${row}`),
      }),
  };
}

function attributeColumn(model: ChoiceModel, column: FormulaColumn): GridColumn {
  const { name: attribute, levels: choices, isOfPerson } = column;
  const isOf = (row: Row) => (edit: AttributeEdit) =>
    edit.attribute === attribute && (edit.item ?? null) === row;
  const placeholderOf = (row: Row): string => {
    const mean = row === null ? undefined : valueOf(model, column, model.items.indexOf(row));
    if (typeof mean === 'number') return formatNumber(mean, Math.abs(mean) < 1000 ? 3 : 6);
    return choices ? 'As is' : '';
  };
  return {
    label: attribute,
    kind: choices ? 'choice' : 'number',
    read(scenario, row) {
      if (row !== null && (isOfPerson || model.utility?.optOuts?.includes(row))) return null;
      const product = productIn(scenario, row);
      if (product) return { text: `${lookUp(product.values, attribute) ?? ''}`, choices };
      const edit = scenario.edits?.find(isOf(row));
      return { text: edit ? textOf(edit) : '', placeholder: placeholderOf(row), choices };
    },
    write(scenario, row, text) {
      const product = productIn(scenario, row);
      if (product) {
        const { operation, value } = changeIn(text, column, row);
        const old = Number(lookUp(product.values, attribute));
        const moved = operation === '*=' ? old * Number(value) : old + Number(value);
        const values = { ...product.values, [attribute]: operation ? tidy(moved) : value };
        return changeProduct(scenario, row, { values });
      }
      const others = scenario.edits?.filter((edit) => !isOf(row)(edit)) ?? [];
      if (text === '') return { ...scenario, edits: others };
      const edit = { attribute, item: row ?? undefined, ...changeIn(text, column, row) };
      // A change to every option comes on top of each option's own, whichever was typed first.
      const edits = [...others, edit].sort((a, b) => Number(!a.item) - Number(!b.item));
      return { ...scenario, edits };
    },
  };
}

/** "2.5" sets a value, "+10%" and "*1.1" scale it, "+2" adds. So does "-2", unless values can be negative. */
function changeIn(
  typed: string,
  column: FormulaColumn,
  row: Row,
): Pick<AttributeEdit, 'operation' | 'value'> {
  if (column.levels) return { value: valueIn(column, typed, row ?? 'Every option') };
  const text = typed.replace('−', '-');
  const [, sign = '', amount, percent] = /^([-+*×x]?=|[-+*×x])?\s*(.*?)\s*(%?)$/s.exec(text) ?? [];
  const isRelative = sign === '+' || sign === '-';
  const number = numberIn(isRelative ? amount : amount + percent, column.name, typed);
  const signed = sign.startsWith('-') ? -number : number;
  if (isRelative && percent) return { operation: '*=', value: tidy(1 + signed / 100) };
  if (/^[*×x]/.test(sign)) return { operation: '*=', value: number };
  const isNegativeValue = sign === '-' && (column.range?.[0] ?? -1) < 0;
  return sign === '' || sign === '=' || isNegativeValue
    ? { value: signed }
    : { operation: '+=', value: signed };
}

/** As `changeIn` reads it. */
export function textOf({ operation = '=', value }: AttributeEdit): string {
  if (typeof value === 'string') return value;
  if (operation === '=') return value < 0 ? `=${value}` : `${value}`;
  if (operation === '+=') return value < 0 ? `-=${-value}` : `+${value}`;
  return `${value < 1 ? '' : '+'}${tidy(100 * (value - 1))}%`;
}

/** A comma is a decimal mark, unless it groups thousands, as in 1,250. */
function numberIn(text: string, label: string, typed = text): number {
  const number = [parseNumber(text, 'point'), parseNumber(text, 'comma')].find(Number.isFinite);
  if (number !== undefined) return number;
  throw new InputError('bad-value', `${quote(label)} takes a number, not ${quote(typed)}.`);
}

function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

// What is supposed before a model is asked: for predict, optimize, sweep and bootstrap.
import type { ChoiceModel } from '#shared/families/index.ts';
import type { SolverName } from '#shared/optimization/problem.ts';
import { solvers } from '#shared/optimization/solvers/index.ts';
import { combine, type Level } from '#shared/population/combinations.ts';
import type { AttributeEdit } from '#shared/population/edits.ts';
import { formulaIn } from '#shared/population/formula.ts';
import { parseProducts, productOf, type ProductRow } from '#shared/population/product-table.ts';
import { requireProductsValued, withProducts } from '#shared/population/products.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { absences, populations, type Product } from '#shared/population/schema.ts';
import { MOST_POINTS, type Variation } from '#shared/simulator/schema.ts';
import { evenlySpaced } from '#shared/simulator/variations.ts';
import { readText } from '#electron/backend/files.ts';
import { loadModel, type ModelInput } from '../inputs/model.ts';
import { choice, number, pathOr, repeated, text } from './kinds.ts';
import { grouped, SettingError, type OptionsOf, type Setting } from './setting.ts';
import { parseList, splitAtEquals, typedNumber, wrongForm } from './text-forms.ts';

const needs: Setting['needs'] = {
  company: (spell) => `with ${spell('combine')}`,
  isMet: (given) => given.combine !== undefined,
};

export const scenarioSettings = {
  ...grouped('Who is predicted:', {
    population: choice('whom', "each segment's cases, or one case at its means", populations, {
      shownDefault: 'cases, where the model has them',
    }),
    absent: choice(
      'meaning',
      "an option that a case was not offered: out of its reach, or there at the segment's means",
      absences,
      { shownDefault: 'unavailable' },
    ),
    at: repeated(
      text(
        'option:attribute=value',
        'change a value in every case, as in Bus:cost=1.5, Bus:cost*=1.1 or, for all options, cost+=2',
      ),
    ),
  }),
  ...grouped('New products:', {
    products: pathOr<readonly ProductRow[]>(
      'an array of rows',
      'a CSV with a name column and one for each attribute',
    ),
    combine: repeated(
      text('attribute=value,...', 'also every combination of these values, or of all its levels'),
    ),
    forbid: repeated(text('attribute=value,...', 'but none with all of these'), { needs }),
    unitCost: number('number', 'what any combination costs to supply', 'any', { needs }),
    levelCost: repeated(text('attribute=value:cost', 'what a level adds to that'), { needs }),
    like: text('option', 'the option whose constant and nest a product takes, unless it names one'),
  }),
};
type ScenarioOptions = OptionsOf<typeof scenarioSettings>;

interface SolverChoice {
  solver?: SolverName;
  solvers?: readonly SolverName[];
}

/** Unless the cases are asked for, a solver that cannot take them stands at the means. */
export function scenarioOf(input: ModelInput, given: ScenarioOptions & SolverChoice): ChoiceModel {
  const named = given.solvers ?? (given.solver ? [given.solver] : []);
  const fallback = named.some((name) => solvers[name].needsMeans) ? 'means' : undefined;
  const { at = [], population = fallback, absent } = given;
  const loaded = loadModel(input);
  const products = productsOf(loaded, given);
  const model = products ? withProducts(loaded, products) : loaded;
  const edits = at.map((typed) => editOf(typed, model));
  return applyScenario(model, { edits, population, absent });
}

function productsOf(model: ChoiceModel, given: ScenarioOptions): Product[] | undefined {
  const { products, like } = given;
  if (products === undefined && given.combine === undefined) return undefined;
  requireProductsValued(model);
  const all = [...listedProducts(model, products ?? []), ...combinedProducts(model, given)];
  return like === undefined ? all : all.map((product) => ({ like, ...product }));
}

function listedProducts(model: ChoiceModel, products: string | readonly ProductRow[]): Product[] {
  if (typeof products === 'string') return parseProducts(readText(products), products, model);
  if (Array.isArray(products))
    return products.map((row: ProductRow, at) => productOf(row, `Product ${at + 1}`, model));
  throw new SettingError((spell) => `${spell('products')} takes an array of rows, or a path.`);
}

function combinedProducts(model: ChoiceModel, given: ScenarioOptions): Product[] {
  const { forbid = [], levelCost = [], unitCost } = given;
  if (!given.combine) return [];
  // An attribute that is named alone takes all its levels, as one that is not named does.
  const levels = given.combine.flatMap((typed) => {
    if (formulaIn(model).columns.some(({ name }) => name === typed)) return [];
    const [attribute, values] = splitAtEquals(typed, 'combine', 'ATTRIBUTE=VALUE,VALUE');
    return { attribute, values: parseList(values, 'combine') };
  });
  const levelOf = (typed: string, setting: string): Level => {
    const [attribute, value] = splitAtEquals(typed, setting, 'ATTRIBUTE=VALUE');
    return { attribute, value };
  };
  const forbidden = forbid.map((typed) => {
    const listed = parseList(typed, 'forbid');
    if (listed.length > 0) return listed.map((each) => levelOf(each, 'forbid'));
    throw wrongForm('forbid', 'ATTRIBUTE=VALUE,ATTRIBUTE=VALUE', typed);
  });
  const levelCosts = levelCost.map((typed) => {
    const [, level, amount = ''] = /^(.+):([^:]+)$/s.exec(typed) ?? [];
    const cost = typedNumber(amount);
    if (Number.isNaN(cost)) throw wrongForm('levelCost', 'ATTRIBUTE=VALUE:COST', typed);
    return { ...levelOf(level, 'levelCost'), cost };
  });
  return combine(model, { levels, forbidden, levelCosts, unitCost });
}

/** Names may hold any of the signs, so the model's own attributes are looked for first. */
function splitEdit(
  typed: string,
  model: ChoiceModel,
): (AttributeEdit & { value: string }) | undefined {
  const { columns } = formulaIn(model);
  const readings = [...typed.matchAll(/[*+]?(?==)/g)].flatMap(({ index, 0: sign }) => {
    const [subject, value] = [typed.slice(0, index), typed.slice(index + sign.length + 1)];
    const operation = ({ '*': '*=', '+': '+=' } as const)[sign] ?? ('=' as const);
    const colons = [...subject.matchAll(/:/g)].map((colon) => colon.index).reverse();
    return [...colons, -1].map((colon) => ({
      item: colon < 0 ? undefined : subject.slice(0, colon),
      attribute: subject.slice(colon + 1),
      operation,
      value,
    }));
  });
  const known = readings.filter(({ attribute }) => columns.some(({ name }) => name === attribute));
  return (
    known.find(({ item }) => item === undefined || model.items.includes(item)) ??
    known.at(0) ??
    readings.at(0)
  );
}

function hasLevels(model: ChoiceModel, attribute: string | undefined): boolean {
  return formulaIn(model).columns.some(({ name, levels }) => levels && name === attribute);
}

function editOf(typed: string, model: ChoiceModel): AttributeEdit {
  const edit = splitEdit(typed, model);
  const value = hasLevels(model, edit?.attribute) ? edit?.value : typedNumber(edit?.value ?? '');
  const isKnown = formulaIn(model).columns.some(({ name }) => name === edit?.attribute);
  const hasOtherSign = !isKnown && /[-/^]$/.test(edit?.attribute ?? '');
  if (edit && !hasOtherSign && value !== undefined && !Number.isNaN(value))
    return { ...edit, value };
  throw wrongForm('at', 'OPTION:ATTRIBUTE=NUMBER, or the same with *= or +=', typed);
}

/** As `at`, with a list of values, or a range such as 1..3. */
export function variationOf(typed: string, model: ChoiceModel): Variation {
  const { value: listed = '', attribute = '', item, operation } = splitEdit(typed, model) ?? {};
  const isOfLevels = hasLevels(model, attribute);
  const ends = isOfLevels ? [] : listed.split('..').map(typedNumber);
  const values =
    ends.length === 2
      ? evenlySpaced(ends[0], ends[1])
      : parseList(listed, 'vary').map((each) => (isOfLevels ? each : typedNumber(each)));
  if (values.length > 0 && values.length <= MOST_POINTS && !values.some(Number.isNaN))
    return { attribute, item, operation, values };
  throw wrongForm(
    'vary',
    `OPTION:ATTRIBUTE=FROM..TO, or up to ${MOST_POINTS} values with commas between`,
    typed,
  );
}

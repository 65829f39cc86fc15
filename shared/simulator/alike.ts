// Some settings are of the market and not of one scenario. Were they to differ by oversight, a
// comparison would show a change that nothing in the scenarios makes.
import type { Earner, NamedScenario, ScenarioSet } from './schema.ts';

const OF_THE_MARKET = ['population', 'absent', 'pricesFrom'] as const;

/** The set with one scenario edited. Whose an option is, and who is predicted, change in all. */
export function withEdited(set: ScenarioSet, place: number, edited: NamedScenario): ScenarioSet {
  const old = set.scenarios[place];
  const changed = OF_THE_MARKET.filter((key) => edited[key] !== old[key]);
  const common = Object.fromEntries(changed.map((key) => [key, edited[key]]));
  const scenarios = set.scenarios.map((other, at) =>
    at === place ? edited : { ...other, ...common, earners: followed(other, old, edited) },
  );
  return { ...set, scenarios };
}

/** A first price or cost is taken over too. After that, each scenario keeps its own. */
function followed(
  other: NamedScenario,
  old: NamedScenario,
  edited: NamedScenario,
): Earner[] | undefined {
  const isProduct = (item: string, { products = [] }: NamedScenario): boolean =>
    products.some(({ name }) => name === item);
  const earnerIn = ({ earners }: NamedScenario, item: string): Earner | undefined =>
    earners?.find((earner) => earner.item === item);
  const items = new Set(
    [other, edited].flatMap(({ earners = [] }) => earners.map(({ item }) => item)),
  );
  if (items.size === 0) return other.earners;
  return [...items].flatMap((item) => {
    const [own, was, now] = [other, old, edited].map((each) => earnerIn(each, item));
    const isInAll = [old, edited].every((each) => isProduct(item, each) === isProduct(item, other));
    if (!isInAll || was === now) return own ?? [];
    if (!now || (was && !own)) return [];
    const first = (field: 'price' | 'cost'): number | undefined =>
      own?.[field] ?? (was?.[field] === undefined ? now[field] : undefined);
    return { item, price: first('price'), cost: first('cost') };
  });
}

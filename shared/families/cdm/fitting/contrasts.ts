// A CDM's own parameters mean nothing singly: adding a constant to an item's utility and to all its
// pulls changes no probability. What is reported is log-odds, and how a third item moves them.
import { range } from '../../../support/numbers.ts';
import { itemsOf, setCount, type Sets } from '#shared/specification/sets.ts';
import type { Contrast, Linearised } from '#shared/estimation/contrast.ts';
import type { SegmentTask } from '#shared/estimation/estimator.ts';
import type { Form } from '#shared/estimation/form.ts';

/** Past this, a list of items² pulls is of no use to a reader. */
const MAX_ITEMS_WITH_LISTED_PULLS = 50;

interface CdmParts {
  utility(parameters: Float64Array, item: number): Linearised;
  pull(parameters: Float64Array, source: number, target: number): Linearised;
}

export function cdmContrasts({ items, sets }: SegmentTask, parts: CdmParts): Form['contrasts'] {
  /** The log-odds of an item against another, with each item present so much of the time. */
  const logOdds = (
    parameters: Float64Array,
    [item, other]: number[],
    presence: Map<number, number>,
  ): [Linearised, number][] =>
    [...presence].flatMap(([source, share]) =>
      [item, other]
        .filter((target) => target !== source)
        .map((target): [Linearised, number] => [
          parts.pull(parameters, source, target),
          target === item ? share : -share,
        ]),
    );

  return (reference, faced) => {
    const company = companyWith(reference, items.length, sets, faced);
    const itemContrasts = items.map((name, item): Contrast => ({
      name,
      role: 'item',
      against: items[reference],
      isReference: item === reference,
      items: [item, reference],
      at: (parameters) =>
        combine([
          [parts.utility(parameters, item), 1],
          [parts.utility(parameters, reference), -1],
          ...logOdds(parameters, [item, reference], company[item]),
        ]),
    }));
    if (items.length > MAX_ITEMS_WITH_LISTED_PULLS) return itemContrasts;

    const pullContrasts = items.flatMap((sourceName, source) => {
      const others = range(items.length).filter((item) => item !== source);
      const against = source === reference ? others[0] : reference;
      return others
        .filter((target) => target !== against)
        .map((target): Contrast => ({
          name: `${sourceName} → ${items[target]}`,
          role: 'pull',
          against: items[against],
          isReference: false,
          items: [target, against],
          at: (parameters) =>
            combine(logOdds(parameters, [target, against], new Map([[source, 1]]))),
        }));
    });
    return [...itemContrasts, ...pullContrasts];
  };
}

/**
 * By item: of the choices that offered both it and the reference, the share that offered each item.
 * An item that never met the reference is taken alone with it.
 */
function companyWith(
  reference: number,
  itemCount: number,
  sets: Sets,
  faced: (set: number) => number,
): Map<number, number>[] {
  const totals = range(itemCount).map(() => new Map<number, number>());
  for (let set = 0; set < setCount(sets); set++) {
    const members = itemsOf(sets, set);
    const weight = faced(set);
    if (weight === 0 || !members.includes(reference)) continue;
    for (const item of members)
      for (const other of members) totals[item].set(other, (totals[item].get(other) ?? 0) + weight);
  }
  return totals.map((weights, item) => {
    const all = weights.get(item);
    return all
      ? new Map([...weights].map(([other, weight]) => [other, weight / all]))
      : weights.set(item, 1).set(reference, 1);
  });
}

function combine(parts: [Linearised, number][]): Linearised {
  return {
    value: parts.reduce((total, [{ value }, factor]) => total + factor * value, 0),
    terms: parts.flatMap(([{ terms }, factor]) =>
      terms.map(([index, slope]): [number, number] => [index, factor * slope]),
    ),
  };
}

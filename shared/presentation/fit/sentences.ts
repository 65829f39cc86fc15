// A fit's effects, each in the sentence that leads its picture.
import type { FitSummary } from '../../models/fit-summary.ts';
import type { Formula } from '../../models/formula.ts';
import { formatNumber, formatPercent, listNames } from '../../support/text.ts';
import { attributeLabel, elasticityTable } from './tables.ts';

export const IMPORTANCE_NOTE =
  "An attribute's share of how far the utility can move, over the levels in the data.";
export const PART_WORTH_NOTE =
  "Each level's utility against the mean of its attribute. A number is shown at its least and its most.";
export const ELASTICITY_NOTE =
  "By how many percent each option's share changes, averaged over the cases. These are not percentage points.";

export function willingnessNote({ price }: Formula): string {
  return `How much more ${price} leaves people as well off, for one more unit or for a level in place of the first.`;
}

export function describeImportance({ segments }: FitSummary): string {
  const leaders = segments.flatMap(({ name, partWorths = [] }) =>
    partWorths
      .toSorted((a, b) => b.importance - a.importance)
      .slice(0, 1)
      .map((top) => {
        const whose = segments.length > 1 ? ` for ${name}` : '';
        return `${attributeLabel(top)}${whose} (${formatPercent(top.importance, 0)})`;
      }),
  );
  return `What matters most is ${listNames(leaders, 4)}.`;
}

/** The strongest own elasticity, or undefined where there is none. */
export function describeElasticity(fit: FitSummary): string | undefined {
  const strongest = elasticityTable(fit)
    .rows.map((row) => ({ ...row, own: row.values[row.item] ?? 0 }))
    .toSorted((a, b) => Math.abs(b.own) - Math.abs(a.own))
    .at(0);
  if (!strongest) return undefined;
  const { name, shares } = fit.segments[strongest.segment];
  const { column, item, own } = strongest;
  return (
    `The strongest response${fit.segments.length > 1 ? ` is in ${name}` : ''}: 1% more ${column} for ` +
    `${shares[item].item} ${own < 0 ? 'lowers' : 'raises'} its share by ${formatNumber(Math.abs(own), 2)}%.`
  );
}

/** Undefined for plain maximum likelihood. */
export function describePenalty({ ridge, method }: FitSummary): string | undefined {
  if (method !== 'paper' && !ridge) return undefined;
  const penalty = method === 'paper' ? "the paper's weight decay" : `a ridge of ${ridge}`;
  return `The fit is penalised (${penalty}), which pulls estimates towards 0, so errors and p-values are approximate.`;
}

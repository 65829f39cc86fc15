import type { SegmentRule } from '#shared/data/options.ts';
import type { SegmentColumn } from '#shared/data/profile.ts';

export const splits = {
  values: 'A segment for each value',
  quantiles: 'Parts of equal size',
  cuts: 'Cut at values',
  groups: 'Groups of values',
};
export type Split = keyof typeof splits;

/** Past this many values, a number or a date is more likely a scale than a set of codes. */
export const FEW_VALUES = 8;

export function splitOf(rule: SegmentRule): Split {
  return (['quantiles', 'cuts', 'groups'] as const).find((split) => rule[split]) ?? 'values';
}

export function ruleFor(column: string, split: Split): SegmentRule {
  const starts: Record<Split, Partial<SegmentRule>> = {
    values: {},
    quantiles: { quantiles: 2 },
    cuts: { cuts: [] },
    groups: { groups: [{ name: 'Group 1', values: [] }] },
  };
  return { column, ...starts[split] };
}

export function firstRule({ name, kind, distinct }: SegmentColumn): SegmentRule {
  return ruleFor(name, kind !== 'text' && distinct > FEW_VALUES ? 'quantiles' : 'values');
}

/** "30, 50" or "2024-01-01". What is not a number is passed on, to be read as a date or refused. */
export function parseCuts(text: string): (number | string)[] {
  const words = text.split(/[,;\s]+/).filter(Boolean);
  return words.map((word) => (Number.isFinite(Number(word)) ? Number(word) : word));
}

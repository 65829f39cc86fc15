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

/** Groups of one value each only put names to the values. */
export function splitOf({ quantiles, cuts, groups, others }: SegmentRule): Split {
  if (quantiles) return 'quantiles';
  if (cuts) return 'cuts';
  return others || groups?.some(({ values }) => values.length !== 1) ? 'groups' : 'values';
}

/** Names a segment for each of a column's few values. A bare code such as 0 or yes says nothing. */
function namedValues({ name: column, values }: SegmentColumn): SegmentRule['groups'] {
  const areCodes = values.every((value) => /^(-?[\d.]+|y|n|yes|no|true|false)$/i.test(value));
  if (!areCodes || values.length === 0 || values.length > FEW_VALUES) return undefined;
  return values.map((value) => ({ name: `${column} = ${value}`, values: [value] }));
}

export function ruleFor(column: SegmentColumn, split: Split): SegmentRule {
  const starts: Record<Split, Partial<SegmentRule>> = {
    values: { groups: namedValues(column) },
    quantiles: { quantiles: 2 },
    cuts: { cuts: [] },
    groups: { groups: [{ name: 'Group 1', values: [] }] },
  };
  return { column: column.name, ...starts[split] };
}

export function firstRule(column: SegmentColumn): SegmentRule {
  const isScale = column.kind !== 'text' && column.distinct > FEW_VALUES;
  return ruleFor(column, isScale ? 'quantiles' : 'values');
}

/**
 * "30, 50" or "2024-01-01". What is not a number is passed on, to be read as a date or refused. So are
 * the halves of "1,5", which is one number in some files.
 */
export function parseCuts(text: string): (number | string)[] {
  return text.split(/[;\s]+/).flatMap((part): (number | string)[] => {
    const words = part.split(',').filter(Boolean);
    return words.length === 1 && Number.isFinite(Number(words[0])) ? [Number(words[0])] : words;
  });
}

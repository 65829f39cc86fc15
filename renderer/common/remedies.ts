// A remedy names a setting. The window calls it by its control.
import type { Remedy } from '#shared/support/errors.ts';
import { capitalise } from '#shared/support/text.ts';

/** A control's label, with the labels of its values where those are not the values themselves. */
type Control = string | { label: string; values: Record<string, string> };

const controls: Record<string, Control> = {
  absent: {
    label: 'Who is predicted',
    values: { typical: 'It just was not shown: they could choose it' },
  },
  attributes: 'Attributes',
  available: { label: 'Availability', values: { none: 'Always offered' } },
  byItem: 'Utility',
  case: 'Case',
  chosen: 'Choice',
  chosenAs: { label: 'Given as', values: { count: 'A count', rank: 'A rank' } },
  compute: 'Computed columns',
  count: 'Count',
  cut: 'Cut at values',
  dateOrder: 'Dates',
  decimal: 'Decimals',
  delimiter: 'Columns are separated by',
  dropItems: 'Rename, merge or drop',
  encoding: 'Encoding',
  group: 'Groups of values',
  headerLine: 'Line with the column names',
  item: 'Option',
  layout: 'Layout',
  mark: 'The mark',
  member: 'File in the archive',
  mergeRareAs: 'Merge rare options under the name',
  minChosen: 'Rare if chosen fewer times than',
  minOffered: 'Rare if offered fewer times than',
  noConstants: 'A constant for each option',
  notOffered: { label: 'Not offered where', values: { none: 'Nowhere' } },
  person: 'Person',
  quantiles: 'Parts of equal size',
  rankColumns: 'A column of ranks for each option',
  ranks: { label: 'Rankings count as', values: { first: 'First choices' } },
  rename: 'Rename, merge or drop',
  repeats: { label: 'If one stands twice', values: { merge: 'Count it once' } },
  segmentBy: 'Split people by',
  separator: 'Separator',
  setColumn: 'Options offered',
  severalChosen: { label: 'If several are chosen', values: { each: 'Count each' } },
  sheet: 'Sheet',
  slots: 'Slots',
  unranked: { label: 'Unranked options', values: { hidden: 'Not shown', lower: 'Ranked lower' } },
  weight: 'Sampling weight',
  where: 'Filters',
  winner: 'A cell counts choices of',
};

/** The message, and then each remedy for which the window has a control. */
export function withRemedies(problem: { message: string; remedies?: readonly Remedy[] }): string {
  return [problem.message, ...(problem.remedies ?? []).flatMap(sentenceOf)].join(' ');
}

/** The control and the value, as the window shows them. Undefined where it has no such control. */
export function controlOf({
  setting,
  value,
}: Remedy): { label: string; shown: string } | undefined {
  const control = controls[setting];
  if (!control) return undefined;
  const { label, values } = typeof control === 'string' ? { label: control, values: {} } : control;
  // "walk=" is a code with no column.
  const text = [value]
    .flat()
    .join(', ')
    .replace(/=(?=, |$)/g, '');
  return { label, shown: new Map(Object.entries(values)).get(text) ?? text };
}

function sentenceOf(remedy: Remedy): string[] {
  const control = controlOf(remedy);
  if (!control) return [];
  const { label, shown } = control;
  const action = remedy.value === undefined ? `change “${label}”` : `set “${label}” to “${shown}”`;
  return [remedy.when ? `${remedy.when}, ${action}.` : `${capitalise(action)}.`];
}

import { InputError } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { countOf, listNames, listQuoted, quote } from '../support/text.ts';
import { labelKey } from './cells.ts';
import type { Draft } from './draft.ts';
import type { DataOptions } from './options.ts';

export interface ItemEdits {
  names: string[];
  /** By the file's item: an index into `names`, or −1 if it is dropped. */
  ofSource: Int32Array;
}

/** Works out how the items are to be renamed, merged and dropped. */
export function editItems(
  source: readonly string[],
  options: DataOptions,
  draft: Draft,
): ItemEdits {
  const { rename = [], dropItems = [], minChosen = 0, minOffered = 0, mergeRareAs } = options;
  const froms = rename.map(({ from }) => from);
  checkKnown(froms, source, 'rename');
  checkKnown(dropItems, [...source, ...rename.map(({ to }) => to)], 'drop');
  const newNames = new Map(rename.map(({ from, to }) => [labelKey(from), to]));
  const dropped = new Set(dropItems.map(labelKey));
  const names = source.map((item) => {
    const name = newNames.get(labelKey(item)) ?? item;
    return dropped.has(labelKey(item)) || dropped.has(labelKey(name)) ? undefined : name;
  });
  const edits = editsOf(names);
  if (minChosen === 0 && minOffered === 0) return edits;

  const { offered, chosen } = tally(edits, draft);
  const isRare = (item: number): boolean => chosen[item] < minChosen || offered[item] < minOffered;
  const rare = range(edits.names.length).filter((item) => offered[item] > 0 && isRare(item));
  if (rare.length > 0) {
    const action = mergeRareAs ? `Merged as ${quote(mergeRareAs)}` : 'Dropped';
    const list = listNames(rare.map((item) => edits.names[item]));
    draft.warn('rare-items', `${action}: ${countOf(rare.length, 'rare option')} (${list}).`);
  }
  return editsOf(
    names.map((name, item) => (name && isRare(edits.ofSource[item]) ? mergeRareAs : name)),
  );
}

function editsOf(names: readonly (string | undefined)[]): ItemEdits {
  const indexOf = new Map<string, number>();
  const distinct: string[] = [];
  const ofSource = Int32Array.from(names, (name) => {
    if (name === undefined) return -1;
    const index = indexOf.get(labelKey(name)) ?? distinct.push(name) - 1;
    indexOf.set(labelKey(name), index);
    return index;
  });
  return { names: distinct, ofSource };
}

function tally(
  { names, ofSource }: ItemEdits,
  draft: Draft,
): Record<'offered' | 'chosen', Float64Array> {
  const [offered, chosen] = [new Float64Array(names.length), new Float64Array(names.length)];
  const lastChoice = new Int32Array(names.length).fill(-1);
  draft.counts.subarray(0, draft.size).forEach((count, choice) => {
    for (let entry = draft.offsets[choice]; entry < draft.offsets[choice + 1]; entry++) {
      const item = ofSource[draft.offered[entry]];
      if (item < 0 || lastChoice[item] === choice) continue;
      lastChoice[item] = choice;
      offered[item] += count;
      if (entry === draft.offsets[choice]) chosen[item] += count;
    }
  });
  return { offered, chosen };
}

function checkKnown(wanted: readonly string[], items: readonly string[], action: string): void {
  const known = new Set(items.map(labelKey));
  const unknown = wanted.find((name) => !known.has(labelKey(name)));
  if (unknown === undefined) return;
  throw new InputError(
    'unknown-option',
    `There is no option ${quote(unknown)} to ${action}. The options are ${listQuoted(items, 20)}.`,
  );
}

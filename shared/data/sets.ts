// The offered sets and their attribute values, in the form that a fit takes.
import { InputError } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { countOf, quote } from '../support/text.ts';
import { sortStretch } from './arrays.ts';
import { AttributeReader, type Attribute } from './attributes.ts';
import type { AttributeValues, ChoiceData } from './choices.ts';
import type { Draft } from './draft.ts';
import type { ItemEdits } from './items.ts';
import { LineList } from './line-list.ts';
import type { DataOptions } from './options.ts';
import { remedyOf } from './settings.ts';

export type WantedAttribute = Attribute & { asLevels: boolean };
type Sets = Pick<ChoiceData, 'items' | 'offsets' | 'offered' | 'chosen' | 'attributes' | 'optOuts'>;

/** Takes out the dropped items. Items that were merged become one entry, as repeats do if asked. */
export function applyEdits(
  draft: Draft,
  { names, ofSource }: ItemEdits,
  { repeats }: DataOptions,
  refusesMerged: Uint32Array | false,
): void {
  if (names.length === ofSource.length && repeats !== 'merge') return;
  const lastChoice = new Int32Array(names.length).fill(-1);
  const lastSource = new Uint32Array(names.length);
  draft.keepEntries((entry, choice) => {
    const source = draft.offered[entry];
    const item = ofSource[source];
    if (item < 0) return false;
    if (lastChoice[item] !== choice) {
      [lastChoice[item], lastSource[item]] = [choice, source];
      return true;
    }
    if (lastSource[item] === source) return repeats !== 'merge';
    if (!refusesMerged) return false;
    throw new InputError(
      'unusable-data',
      `The case on line ${refusesMerged[draft.rows[choice]]} offers several options that were merged as ${quote(names[item])}, so its attributes are not defined. Fit without attributes, or keep those options apart.`,
    );
  }, 'item-dropped');
}

/** The kept choices' sets in ascending order, over only those items that one of them offers. */
export function setsOf(
  draft: Draft,
  { names, ofSource }: ItemEdits,
  kept: Uint32Array,
  attributes: readonly WantedAttribute[],
  optOuts: readonly number[],
): Sets {
  const offsets = offsetsOf(draft, kept);
  const entries = attributes.length > 0 ? orderedEntries(draft, ofSource, kept, offsets) : null;
  const offered = new Uint32Array(offsets[kept.length]);
  const chosen = new Uint32Array(kept.length);
  const isOffered = fillSets(draft, ofSource, kept, { offsets, offered, chosen });
  const items: string[] = [];
  const renumbered = names.map((name, item) => (isOffered[item] ? items.push(name) - 1 : -1));
  for (const list of items.length < names.length ? [offered, chosen] : [])
    for (let at = 0; at < list.length; at++) list[at] = renumbered[list[at]];

  const valuesOf = (attribute: WantedAttribute, order: Uint32Array): AttributeValues => {
    const reader = new AttributeReader(attribute, draft.account, attribute.asLevels);
    const values = new Float64Array(offered.length);
    const isOfPerson = attribute.scope === 'case';
    kept.forEach((choice, index) => {
      for (let at = offsets[index]; at < offsets[index + 1]; at++) {
        const origin = draft.origins?.[order[at]] ?? 0;
        values[at] = reader.at(draft.rows[choice], origin);
        if (!Number.isNaN(values[at])) continue;
        if (isOfPerson || !optOuts.includes(draft.offered[order[at]]))
          throw reader.refusal(draft.rows[choice], origin);
        values[at] = reader.nothing;
      }
    });
    const levels = reader.levels && withoutUnusedLevels(values, reader.levels);
    return {
      name: attribute.name,
      values,
      ...(levels && { levels }),
      ...(isOfPerson && { isOfPerson }),
    };
  };
  const outs = optOuts.map((item) => renumbered[ofSource[item]]).filter((item) => item >= 0);
  return {
    items,
    offsets,
    offered,
    chosen,
    attributes: entries ? attributes.map((attribute) => valuesOf(attribute, entries)) : [],
    ...(outs.length > 0 && { optOuts: [...new Set(outs)] }),
  };
}

function offsetsOf({ offsets: from }: Draft, kept: Uint32Array): Uint32Array {
  const offsets = new Uint32Array(kept.length + 1);
  for (let index = 0; index < kept.length; index++)
    offsets[index + 1] = offsets[index] + from[kept[index] + 1] - from[kept[index]];
  return offsets;
}

/** Fills in each set's items, in order, and its chosen one. Gives, by item, whether any offers it. */
function fillSets(
  { offsets: from, offered: sources }: Draft,
  ofSource: Int32Array,
  kept: Uint32Array,
  { offsets, offered, chosen }: Pick<Sets, 'offsets' | 'offered' | 'chosen'>,
): Uint8Array {
  const isOffered = new Uint8Array(ofSource.length);
  for (let index = 0; index < kept.length; index++) {
    const start = offsets[index];
    const end = offsets[index + 1];
    // Bits sort a few small numbers with no branch to mispredict, unless one stands twice.
    let bits = 0;
    let misfits = 0;
    for (let at = start, entry = from[kept[index]]; at < end; at++, entry++) {
      const item = ofSource[sources[entry]];
      offered[at] = item;
      isOffered[item] = 1;
      misfits |= (item >> 5) | (bits & (1 << item));
      bits |= 1 << item;
    }
    chosen[index] = offered[start];
    if (misfits !== 0) sortStretch(offered, start, end);
    else
      for (let at = start; at < end; at++, bits &= bits - 1)
        offered[at] = 31 - Math.clz32(bits & -bits);
  }
  return isOffered;
}

/** The draft's entries, each set's by item. The order is stable, so a chosen entry leads its like. */
function orderedEntries(
  draft: Draft,
  ofSource: Int32Array,
  kept: Uint32Array,
  offsets: Uint32Array,
): Uint32Array {
  const entries = new Uint32Array(offsets[kept.length]);
  let keys = new Float64Array(16);
  kept.forEach((choice, index) => {
    const [first, size] = [draft.offsets[choice], offsets[index + 1] - offsets[index]];
    if (size > keys.length) keys = new Float64Array(2 * size);
    for (let place = 0; place < size; place++)
      keys[place] = ofSource[draft.offered[first + place]] * size + place;
    sortStretch(keys, 0, size);
    for (let place = 0; place < size; place++)
      entries[offsets[index] + place] = first + (keys[place] % size);
  });
  return entries;
}

/** Renumbers the values in place, and gives the levels that are left. */
function withoutUnusedLevels(values: Float64Array, levels: string[]): string[] {
  const isUsed = new Uint8Array(levels.length);
  for (const level of values) if (level >= 0) isUsed[level] = 1;
  const used = range(levels.length).filter((level) => isUsed[level]);
  const renumbered = levels.map((_, level) => used.indexOf(level));
  values.forEach((level, at) => (values[at] = level < 0 ? level : renumbered[level]));
  return used.map((level) => levels[level]);
}

/** Says which cases offer an item more than once, and gives their number. */
export function warnOfRepeats(
  { items, offsets, offered }: ChoiceData,
  lineOf: (index: number) => number,
  draft: Draft,
): number {
  const cases = new LineList();
  let [example, lastLine] = ['', -1];
  for (let index = 0; index + 1 < offsets.length; index++) {
    for (let at = offsets[index] + 1; at < offsets[index + 1]; at++) {
      if (offered[at] !== offered[at - 1] || lineOf(index) === lastLine) continue;
      example ||= items[offered[at]];
      cases.add((lastLine = lineOf(index)));
    }
  }
  if (cases.count === 0) return 0;
  draft.warn(
    'repeated-option',
    `An option, such as ${quote(example)}, stands more than once in ${countOf(cases.count, 'case')} (${cases.toString()}). Each time was read as its own chance to be chosen, with its own attributes.`,
    remedyOf({ repeats: 'merge' }, 'If it was offered once and only recorded twice'),
  );
  return cases.count;
}

// The three ways to write a ranking in a row: in one cell, an item a column, or a rank a column.
import { InputError } from '../../../support/errors.ts';
import { quote } from '../../../support/text.ts';
import { saysDontKnow } from '../../cells.ts';
import { quoteNames, type Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { distinctNames } from '../../labels.ts';
import { magnitudesOf } from '../../magnitudes.ts';
import type { DataOptions } from '../../options.ts';
import { Vocabulary } from '../../vocabulary.ts';
import { perCell, splitCell } from '../cell-sets.ts';
import { stemsOf } from '../families.ts';
import { required } from '../layout.ts';
import { meansUnranked } from '../ranking-choices.ts';
import { slotItems } from '../slot-columns.ts';

/** Best first. Tied items have the same rank. */
export interface Ballot {
  items: number[];
  ranks: number[];
}

export interface Ballots {
  at(row: number): Ballot;
  /** Complete once every row has been visited. */
  items(): { names: string[]; merged: string[][] };
  /** Where the ranking is, for the analyst. */
  place: string;
}

export function ballotsOf(columns: Columns, options: DataOptions): Ballots {
  if (options.rankColumns) return inRankColumns(columns.allNamed(options.rankColumns));
  if (options.slots) return inSlots(columns.allNamed(options.slots));
  return inCell(columns, columns.named(required(options.set)), required(options.separator));
}

function inRankColumns(fields: Field[]): Ballots {
  const numbers = fields.map((field) =>
    magnitudesOf(field, 'a rank').map((rank) => (meansUnranked(rank, fields.length) ? NaN : rank)),
  );
  return {
    at(row) {
      const ballot: Ballot = { items: [], ranks: [] };
      const { items, ranks } = ballot;
      for (let item = 0; item < fields.length; item++) {
        const rank = numbers[item][fields[item].codes[row]];
        if (!(rank > 0)) continue;
        let at = items.length;
        for (; at > 0 && ranks[at - 1] > rank; at--) {
          items[at] = items[at - 1];
          ranks[at] = ranks[at - 1];
        }
        items[at] = item;
        ranks[at] = rank;
      }
      return ballot;
    },
    items: () => ({ names: distinctNames(stemsOf(fields)), merged: [] }),
    place: `with each option's rank in ${quoteNames(fields)}, 1 being best`,
  };
}

function inSlots(fields: Field[]): Ballots {
  const vocabulary = new Vocabulary(quoteNames(fields));
  const isNoItem = (text: string): boolean =>
    saysDontKnow(text) || (fields[0].kind === 'text' && /^9+$/.test(text));
  const itemsBySlot = slotItems(fields, vocabulary, isNoItem);
  return {
    at(row) {
      const items = fields
        .map(({ codes }, slot) => itemsBySlot[slot][codes[row]])
        .filter((item) => item >= 0);
      return { items, ranks: [...items.keys()] };
    },
    items: () => vocabulary,
    place: `in ${quoteNames(fields)}, best first`,
  };
}

function inCell({ table }: Columns, field: Field, separator: string): Ballots {
  const { alternatives = [] } = table.source;
  const vocabulary = new Vocabulary(`column ${quote(field.name)}`);
  const declared = new Map(alternatives.map(({ code, name }) => [vocabulary.add(code), name]));
  const ballotAt = perCell(field, (text) => {
    const places = saysDontKnow(text) ? [] : placesOf(text, separator);
    return {
      items: places.flat().map((name) => vocabulary.add(name)),
      ranks: places.flatMap((names, rank) => names.map(() => rank)),
    };
  });
  return {
    at(row) {
      const ballot = ballotAt(row);
      if (ballot.items.every((item) => item >= 0 && (declared.size === 0 || declared.has(item))))
        return ballot;
      throw new InputError(
        'bad-value',
        `${field.describe(row)}, which ranks something that is not one of the file's options.`,
      );
    },
    items: () =>
      declared.size > 0 ? { names: distinctNames([...declared.values()]), merged: [] } : vocabulary,
    place: `in ${quote(field.name)}, best first`,
  };
}

/** Ties are written "1,{2,3}" as in PrefLib, or "a > b = c". */
function placesOf(text: string, separator: string): string[][] {
  if (separator === '>')
    return splitCell(text, separator).map((place) => splitCell(place.replaceAll('~', '='), '='));
  if (separator !== ',' || !text.includes('{'))
    return splitCell(text, separator).map((name) => [name]);
  return (text.match(/\{[^{}]*\}|[^,{}]+/g) ?? [])
    .map((place) => splitCell(place, ','))
    .filter((names) => names.length > 0);
}

import { range } from '../../../support/numbers.ts';
import type { Columns } from '../../columns.ts';
import { Offer, type Draft } from '../../draft.ts';
import { checkLimit, limitOf } from '../../size-caps.ts';
import type { DataOptions } from '../../options.ts';
import { attributesOf } from '../attribute-families.ts';
import type { Contents } from '../layout.ts';
import { addRanking, describeRanks } from '../ranking-choices.ts';
import { ballotsOf } from './ballots.ts';

export function readRankings(columns: Columns, options: DataOptions, draft: Draft): Contents {
  const ballots = ballotsOf(columns, options);
  const addsUnranked = options.unranked === 'lower';
  // An item that only a later row ranks is ranked lower in the first rows too.
  if (addsUnranked) for (let row = 0; row < columns.rowCount; row++) ballots.at(row);
  const everything = addsUnranked ? range(ballots.items().names.length) : [];
  // Successive choices grow with the square of a ranking's length.
  let [choices, offers] = [0, 0];
  draft.forEachRow(columns.rowCount, (row) => {
    const { length } = ballots.at(row).items;
    const places = Math.min(length, options.ranks === 'first' ? 1 : length);
    choices += places;
    offers += places * (Math.max(length, everything.length) - (places - 1) / 2);
  });
  checkLimit('offers', offers, columns.table.source.name, [
    { setting: 'ranks', value: 'first', when: 'To use first choices only' },
  ]);

  draft.reserve(choices, offers);

  /** By item: the last row that ranked it. */
  const lastRow = new Int32Array(limitOf('items')).fill(-1);
  const offer = new Offer();
  draft.forEachRow(columns.rowCount, (row) => {
    const { items, ranks } = ballots.at(row);
    offer.size = 0;
    for (const item of items) {
      if (lastRow[item] === row) return draft.account.dropCase(row, 'repeated-item');
      lastRow[item] = row;
      offer.add(item);
    }
    for (const item of everything) if (lastRow[item] !== row) offer.add(item);
    addRanking(draft, row, offer, ranks, options.ranks);
  });
  const { names, merged } = ballots.items();
  draft.warnOfMerged(merged);
  const ranks = options.rankColumns && columns.allNamed(options.rankColumns);
  const others = columns.fields.filter((field) => !ranks?.includes(field));
  const unranked = addsUnranked ? 'offered and ranked lower' : 'not shown';
  return {
    items: names,
    attributes: ranks ? attributesOf(others, names) : [],
    reading: `Each row is a ranking, ${ballots.place}. ${describeRanks(options)} Any unranked options were ${unranked}.`,
  };
}

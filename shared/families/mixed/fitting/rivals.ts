// A logit's choices as rows: one for each *rival*, an option that was offered and not chosen. A row
// holds what the rival has more of than the chosen option, for each of the logit's parameters.
import type { Design } from '#shared/specification/design.ts';

export interface Rivals {
  /** By position in the design's cases: its first row. */
  rows: Uint32Array;
  /** By row: its first entry. Differences of 0 have none. */
  entries: Uint32Array;
  /** By entry, ascending within a row. */
  parameters: Uint32Array;
  differences: Float64Array;
}

/** `constantOf` gives each item's parameter or −1, and the terms' parameters start at `constants`. */
export function rivalsOf(
  { sets, columns }: Design,
  constantOf: ArrayLike<number>,
  constants: number,
): Rivals {
  const [rows, entries] = [[0], [0]];
  const parameters: number[] = [];
  const differences: number[] = [];
  const add = (parameter: number, difference: number): void => {
    if (parameter < 0 || difference === 0) return;
    parameters.push(parameter);
    differences.push(difference);
  };
  sets.caseSlots.forEach((chosen, position) => {
    const set = sets.caseSets[position];
    for (let slot = sets.offsets[set]; slot < sets.offsets[set + 1]; slot++) {
      if (slot === chosen) continue;
      const [own, chosens] = [constantOf[sets.offered[slot]], constantOf[sets.offered[chosen]]];
      const sign = Math.sign(chosens - own);
      add(Math.min(own, chosens), sign);
      add(Math.max(own, chosens), -sign);
      columns.forEach(({ values }, term) => add(constants + term, values[slot] - values[chosen]));
      entries.push(parameters.length);
    }
    rows.push(entries.length - 1);
  });
  return {
    rows: Uint32Array.from(rows),
    entries: Uint32Array.from(entries),
    parameters: Uint32Array.from(parameters),
    differences: Float64Array.from(differences),
  };
}

import type { Sets } from './sets.ts';

/** By slot: how many slots of its set hold its item. */
export function copiesOf({ offsets, offered }: Sets): Uint16Array {
  const copies = new Uint16Array(offered.length);
  for (let set = 0, first = 0; set + 1 < offsets.length; set++) {
    for (let end = first; first < offsets[set + 1]; first = end) {
      while (end < offsets[set + 1] && offered[end] === offered[first]) end++;
      copies.fill(end - first, first, end);
    }
  }
  return copies;
}

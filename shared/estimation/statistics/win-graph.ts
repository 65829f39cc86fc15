// Who was chosen over whom. Two items' utilities differ by a finite maximum-likelihood amount only
// if each beats the other, directly or through a chain of items (Ford, 1957).
import { groupedBy } from '#shared/support/groups.ts';
import { range } from '#shared/support/numbers.ts';
import { itemsOf, setCount, totalOf, type Sets } from '#shared/specification/sets.ts';

/** All by item. */
export interface WinGraph {
  wasOffered: boolean[];
  wasChosen: boolean[];
  wasPassedOver: boolean[];
  /** Items with the same label are linked by a chain of sets. */
  islands: number[];
  /** Items with the same label beat each other through chains. A lower label never loses to a higher. */
  tiers: number[];
}

type Neighbours = (item: number) => Iterable<number>;

export function winGraphOf(itemCount: number, sets: Sets, chosen: Float64Array): WinGraph {
  const items = range(itemCount);
  const offeredIn = items.map((): number[] => []);
  const wonIn = items.map((): number[] => []);
  const wasPassedOver = items.map(() => false);
  for (let set = 0; set < setCount(sets); set++) {
    const total = totalOf(sets, chosen, set);
    if (total === 0) continue;
    itemsOf(sets, set).forEach((item, place) => {
      const weight = chosen[sets.offsets[set] + place];
      offeredIn[item].push(set);
      if (weight > 0) wonIn[item].push(set);
      if (weight < total) wasPassedOver[item] = true;
    });
  }

  /** Steps from an item to the items of its sets. One search needs each set only once. */
  const through = (setsOf: number[][], winnersOnly = false): Neighbours => {
    const nextSlots = sets.offsets.slice();
    return function* (item) {
      for (const set of setsOf[item]) {
        while (nextSlots[set] < sets.offsets[set + 1]) {
          const slot = nextSlots[set]++;
          if (!winnersOnly || chosen[slot] > 0) yield sets.offered[slot];
        }
      }
    };
  };
  // Kosaraju's algorithm: search along wins, then against them from the last item to finish.
  const { finished } = depthFirst(items, through(wonIn));
  return {
    wasOffered: offeredIn.map((list) => list.length > 0),
    wasChosen: wonIn.map((list) => list.length > 0),
    wasPassedOver,
    islands: depthFirst(items, through(offeredIn)).labels,
    tiers: depthFirst(finished.reverse(), through(offeredIn, true)).labels,
  };
}

/** The items that share each label, lowest label first. */
export function groupsOf(labels: number[], items: number[]): number[][] {
  const byLabel = groupedBy(items, (item) => labels[item]);
  return [...byLabel].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** The first item that as many segments as possible can compare with most of their items. */
export function defaultReference(segments: WinGraph[]): number {
  const items = range(segments[0].tiers.length);
  const scores = items.map(() => 0);
  for (const { tiers, wasChosen } of segments) {
    const chosen = items.filter((item) => wasChosen[item]);
    for (const group of groupsOf(tiers, chosen))
      for (const item of group) scores[item] += group.length;
  }
  return items.reduce((best, item) => (scores[item] > scores[best] ? item : best));
}

/** Labels each item by the search that reached it. It keeps its own stack, as chains can be long. */
function depthFirst(
  roots: number[],
  neighbours: Neighbours,
): { labels: number[]; finished: number[] } {
  const labels = roots.map(() => -1);
  const finished: number[] = [];
  const stack: { item: number; rest: Iterator<number, unknown> }[] = [];
  roots.forEach((root, label) => {
    const enter = (item: number): void => {
      if (labels[item] >= 0) return;
      labels[item] = label;
      stack.push({ item, rest: neighbours(item)[Symbol.iterator]() });
    };
    enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.rest.next();
      if (next.done) {
        finished.push(top.item);
        stack.pop();
      } else enter(next.value);
    }
  });
  return { labels, finished };
}

import { range } from '../../../support/numbers.ts';

const MOST_STEPS = 20_000;
const MOST_FOUND = 6;

/**
 * The cheapest ways to give each code a column of its own, where `costs[code][column]` counts the
 * rows that would then choose something not offered. Branch and bound, cut short if it runs long.
 */
export function cheapestAssignments(costs: readonly number[][]): {
  cost: number;
  found: number[][];
} {
  const floors = range(costs.length + 1).map((from) =>
    costs.slice(from).reduce((total, row) => total + Math.min(...row), 0),
  );
  const path: number[] = [];
  let best = { cost: Infinity, found: [] as number[][] };
  let steps = 0;
  const extend = (cost: number): void => {
    const floor = cost + floors[path.length];
    if (
      floor > best.cost ||
      (floor === best.cost && best.found.length >= MOST_FOUND) ||
      steps++ > MOST_STEPS
    )
      return;
    if (path.length === costs.length) {
      if (cost < best.cost) best = { cost, found: [] };
      best.found.push([...path]);
      return;
    }
    const row = costs[path.length];
    for (const column of range(row.length).sort((a, b) => row[a] - row[b])) {
      if (path.includes(column)) continue;
      path.push(column);
      extend(cost + row[column]);
      path.pop();
    }
  };
  extend(0);
  return best;
}

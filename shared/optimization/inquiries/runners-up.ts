// The next best sets, by Lawler's partition (1972): all sets but one split into a part for each
// item, holding the sets that first differ from it there. The best of the parts' bests is next.
import { nameChanges } from '../changes.ts';
import { narrowInstance, type Instance } from '../instance.ts';
import { valueAt } from '../measure.ts';
import { shareTime, Subproblem, type Inquiry } from './subproblems.ts';

export interface RunnerUp {
  added: string[];
  /** Absent in what was stored without it. */
  removed?: string[];
  value: number;
  /** No allowed set but the result's and those listed earlier is better by more than the tolerance. */
  proved: boolean;
}

export function findRunnersUp(
  inquiry: Inquiry,
  count: number,
  report: (runnersUp: RunnerUp[]) => void,
): void {
  const { instance, advised, settings, secondsLeft } = inquiry;
  if (!advised) return;
  const found: (Omit<RunnerUp, 'proved'> & { lossBound: number })[] = [];
  const { sign } = instance.measure;
  let parts: Subproblem[] = [];
  let [region, taken] = [instance, advised];
  while (found.length < count) {
    parts.push(...partsWithout(inquiry, region, taken));
    // The first runner-up has the most parts to search, so each takes half of the time left.
    const reserve = found.length + 1 < count ? secondsLeft() / 2 : 0;
    shareTime(parts, () => secondsLeft() - reserve);
    parts = parts.filter(({ proved, search }) => search.best || !proved).sort(bestFirst);
    const next = parts.at(0)?.search;
    if (!next?.best) return;
    found.push({
      ...nameChanges(instance.model.items, instance, next.best),
      value: valueAt(instance.measure, next.bestLoss),
      lossBound: parts.reduce((least, { search }) => Math.min(least, search.lossBound), Infinity),
    });
    // A later find can be the better one. A place's bound is on all sets not found before it.
    const ranked = found.toSorted((a, b) => sign * (a.value - b.value));
    report(
      ranked.map(({ added, removed, value }, rank) => ({
        added,
        removed,
        value,
        proved: found[rank].lossBound >= sign * value - settings.tolerance,
      })),
    );
    if (secondsLeft() <= 0) return;
    [region, taken] = [next.instance, next.best];
    parts.shift();
  }
}

function bestFirst({ search: a }: Subproblem, { search: b }: Subproblem): number {
  if (!a.best || !b.best) return a.best ? -1 : b.best ? 1 : 0;
  return a.bestLoss - b.bestLoss || a.bestChanges - b.bestChanges;
}

/** Each part starts with its set nearest to the one taken, while there is time to evaluate it. */
function partsWithout(inquiry: Inquiry, region: Instance, taken: number[]): Subproblem[] {
  const inside = region.candidates.filter((item) => taken.includes(item));
  const outside = region.candidates.filter((item) => !taken.includes(item));
  const parts = [
    ...inside.map((item, place) => ({
      instance: narrowInstance(region, inside.slice(0, place), [item]),
      nearest: taken.filter((other) => other !== item),
    })),
    ...outside.map((item, place) => ({
      instance: narrowInstance(region, [...inside, item], outside.slice(0, place)),
      nearest: [...taken, item],
    })),
  ];
  return parts.map(({ instance, nearest }) => {
    const part = new Subproblem(instance, inquiry);
    if (!part.proved && inquiry.secondsLeft() > 0) part.search.offer(nearest);
    return part;
  });
}

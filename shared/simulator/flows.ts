// Who moves where. A model gives shares, not people's paths. Within each segment, what the losing
// options lose is dealt to the gaining ones in proportion to their gains: the least movement that
// gives both sets of shares. Where only one option gains, or only one loses, there is no other way.
import { sum } from '../support/numbers.ts';
import type { Group } from './forecast.ts';

/** Smaller changes are rounding. */
const LEAST_CHANGE = 1e-9;

export interface Flow {
  /** Null for those who have nothing to choose. */
  from: string | null;
  to: string | null;
  /** Of all choices in these segments. */
  share: number;
}

export const FLOWS_NOTE =
  'These are net moves. Within each segment, what an option loses is shared among those that gain, ' +
  'in proportion to their gains. Nobody was followed from one menu to the other, and moves that cancel out are not shown.';

/** Largest first. */
export function flowsOf(options: readonly string[], segments: readonly Group[]): Flow[] {
  const names = [...options, null];
  const whole = sum(segments.map(({ part }) => part));
  const flows = new Map<number, Flow>();
  for (const { shares, part } of segments) {
    const ofOptions = shares.map(({ change }) => change?.value ?? 0);
    const changes = [...ofOptions, -sum(ofOptions)];
    const moved = sum(changes.filter((change) => change > 0));
    const weight = whole > 0 ? part / whole : 1 / segments.length;
    changes.forEach((lost, from) => {
      if (lost > -LEAST_CHANGE) return;
      changes.forEach((gained, to) => {
        if (gained < LEAST_CHANGE || weight === 0) return;
        const key = from * names.length + to;
        const flow = flows.get(key) ?? { from: names[from], to: names[to], share: 0 };
        flow.share -= (weight * lost * gained) / moved;
        flows.set(key, flow);
      });
    });
  }
  return [...flows.values()].sort((a, b) => b.share - a.share);
}

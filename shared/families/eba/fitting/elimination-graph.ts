import { MAX_EBA_STEPS, tellingAspects, tooManyEliminations } from '../model.ts';
import { range } from '../../../support/numbers.ts';

/**
 * Every way that elimination can go within one set. A state is the items that remain, and an edge
 * picks an aspect. Edges lead to lower states, and the last state is the whole set.
 */
export interface EliminationGraph {
  /** State s has the edges from `edgeOffsets[s]` up to `edgeOffsets[s + 1] - 1`. */
  edgeOffsets: number[];
  edgeAspects: number[];
  edgeTargets: number[];
  /** A state without edges is shared equally by the places that remain in it. */
  endings: { state: number; place: number; share: number }[];
  /** The most edges on any path. */
  depth: number;
}

/** `aspects` are those of the item at each place. */
export function eliminationGraph(aspects: readonly number[][]): EliminationGraph {
  const graph: EliminationGraph = {
    edgeOffsets: [0],
    edgeAspects: [],
    edgeTargets: [],
    endings: [],
    depth: 0,
  };
  const states = new Map<string, number>();
  const depths: number[] = [];
  let steps = 0;
  const stateOf = (remaining: number[]): number => {
    const key = remaining.join();
    const known = states.get(key);
    if (known !== undefined) return known;
    for (const place of remaining) steps += 1 + aspects[place].length;
    if (steps > MAX_EBA_STEPS) throw tooManyEliminations(aspects.length);

    const edges = [...tellingAspects(aspects, remaining)].map(([aspect, holders]) => ({
      aspect,
      target: stateOf(holders.map((holder) => remaining[holder])),
    }));
    const state = states.size;
    states.set(key, state);
    depths[state] = 0;
    for (const { aspect, target } of edges) {
      graph.edgeAspects.push(aspect);
      graph.edgeTargets.push(target);
      depths[state] = Math.max(depths[state], depths[target] + 1);
    }
    graph.edgeOffsets.push(graph.edgeTargets.length);
    if (edges.length === 0)
      for (const place of remaining)
        graph.endings.push({ state, place, share: 1 / remaining.length });
    return state;
  };
  graph.depth = depths[stateOf(range(aspects.length))];
  return graph;
}

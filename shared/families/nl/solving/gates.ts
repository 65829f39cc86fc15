// How added items reach the base set in a nested logit. The nodes above choosable base items form a
// spine. Another item matters only by making present one child of a spine node: its gate.
import type { NestedLogitModel } from '../model.ts';
import { flattenTree, ROOT } from '../../../models/tree.ts';
import { groupedBy } from '../../../support/groups.ts';
import { logAddExp } from '../../../support/numbers.ts';
import type { Instance } from '../../../optimization/instance.ts';
import { cappedWeight } from '../../../optimization/solvers/exact/relaxation.ts';

export interface SpineNode {
  segment: number;
  /** Heaviest first. Weights are relative to the children that the base set makes present. */
  gates: number[];
  weights: number[];
}

export interface Gates {
  /** The items that open each gate, cheapest first. Segments share a gate with the same items. */
  itemsOf: number[][];
  /** Grouped by segment. */
  nodes: SpineNode[];
  /** By segment and place, the spine nodes above a base item; null if it is never chosen. */
  paths: (number[] | null)[][];
  /** The largest sum of absolute utilities above a base item. */
  magnitude: number;
}

export function findGates(model: NestedLogitModel, instance: Instance): Gates {
  const { base, required, candidates, costs } = instance;
  const addable = [...required, ...candidates].sort((a, b) => costs[a] - costs[b]);
  const result: Gates = { itemsOf: [], nodes: [], paths: [], magnitude: 0 };
  const gateByItems = new Map<string, number>();
  const gateFor = (items: number[]): number => {
    const gate = gateByItems.get(items.join()) ?? result.itemsOf.push(items) - 1;
    gateByItems.set(items.join(), gate);
    return gate;
  };

  model.segments.forEach(({ tree }, segment) => {
    const { parents, utilities, leaves } = flattenTree(tree, model.items);
    /** From an item's leaf up to a child of the root; null if the item is never chosen. */
    const climb = (item: number): number[] | null => {
      const nodes = [];
      for (let node = leaves[item]; node !== ROOT; node = parents[node]) nodes.push(node);
      return nodes.some((node) => utilities[node] === -Infinity) ? null : nodes;
    };
    const climbs = base.map(climb);
    const logTotals = new Map<number, number>();
    for (const node of new Set(climbs.flatMap((nodes) => nodes ?? []))) {
      const parent = parents[node];
      logTotals.set(parent, logAddExp(logTotals.get(parent) ?? -Infinity, utilities[node]));
    }
    const children = groupedBy(
      addable,
      (item) => climb(item)?.find((node) => logTotals.has(parents[node])) ?? ROOT,
    );
    const spine = [...logTotals.keys()];
    result.paths.push(
      climbs.map(
        (nodes) => nodes && nodes.map((node) => result.nodes.length + spine.indexOf(parents[node])),
      ),
    );
    for (const [parent, logTotal] of logTotals) {
      const own = [...children]
        .filter(([child]) => parents[child] === parent)
        .sort(([a], [b]) => utilities[b] - utilities[a]);
      result.nodes.push({
        segment,
        gates: own.map(([, items]) => gateFor(items)),
        weights: own.map(([child]) => cappedWeight(utilities[child] - logTotal)),
      });
    }
    for (const nodes of climbs) {
      const size = nodes?.reduce((total, node) => total + Math.abs(utilities[node]), 0) ?? 0;
      result.magnitude = Math.max(result.magnitude, size);
    }
  });
  return result;
}

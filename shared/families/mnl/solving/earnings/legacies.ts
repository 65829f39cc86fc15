// What a branch leaves to the branches below it. The search jumps about the tree, so legacies are
// kept by the decisions that lead to them.
import { IN, type Choice } from '../../../../optimization/solvers/exact/branch.ts';
import type { Span } from './member-bound.ts';

export interface Legacy {
  tolls: Float32Array;
  /** The part of Polyak's step that is taken. The best loss is often far below the least bound. */
  boldness: number;
  /** By member, the spans of its denominator in which a better set may still lie. */
  spans: Span[][];
  /** By item: no better set holds it. */
  isRuledOut: Uint8Array;
  /** No set that was ruled out, by a span or an item, has a smaller loss. */
  ruledOutLoss: number;
}

/** Past this many numbers in all, the oldest go. Their heirs then start from an earlier one. */
const MOST_NUMBERS = 30_000_000;
const NUMBERS_PER_SPAN = 40;

export class Legacies {
  private readonly keys = [''];
  private readonly kept = new Map<string, { legacy: Legacy; heirs: number; size: number }>();
  private size = 0;

  /** Notes the decision that led to this depth. */
  descend(depth: number, item: number, choice: Choice): void {
    this.keys[depth] = `${this.keys[depth - 1]}${choice === IN ? '+' : '-'}${item}`;
  }

  /** The nearest one above. It is shared, so must not be changed. */
  inherit(depth: number): Legacy | undefined {
    for (let above = depth - 1; above >= 0; above--) {
      const entry = this.kept.get(this.keys[above]);
      if (!entry) continue;
      if (above === depth - 1 && ++entry.heirs === 2) this.forget(this.keys[above]);
      return entry.legacy;
    }
    return undefined;
  }

  leave(depth: number, legacy: Legacy): void {
    const size = legacy.tolls.length + NUMBERS_PER_SPAN * legacy.spans.flat().length;
    this.forget(this.keys[depth]);
    this.kept.set(this.keys[depth], { legacy, heirs: 0, size });
    this.size += size;
    for (const key of this.kept.keys()) {
      if (this.size <= MOST_NUMBERS) return;
      this.forget(key);
    }
  }

  /** The root's stays, as every branch can start from it. */
  private forget(key: string): void {
    const entry = this.kept.get(key);
    if (!entry || key === '') return;
    this.size -= entry.size;
    this.kept.delete(key);
  }
}

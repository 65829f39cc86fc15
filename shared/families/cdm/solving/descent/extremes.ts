// The least and the most by which the open slots can multiply each weight, against a reference.
// While their order stands, one table serves every branch with as many open slots and as much room.
import { LANES, MOST_SLOTS, TABLE_ENTRY } from './kernel.ts';
import type { Weights } from './weights.ts';

/** 32 MB. */
const MOST_CELLS = 2 ** 22;
export const MOST_LINES = 12;

export interface ExtremesPlan {
  /** Of references. A table has a part for each plane and couple. */
  couples: number;
  /** A branch with more room than this is bounded as if it had no limit. */
  mostRoom: number;
  tableCells: number;
  cells: number;
}

/** Null if not even the tables for no limit fit. */
export function planExtremes(
  segments: number,
  references: number,
  slots: number,
  candidates: number,
  room: number,
): ExtremesPlan | null {
  const couples = Math.ceil(references / 2);
  const tableCells = Math.ceil(segments / LANES) * couples * slots * TABLE_ENTRY + 2 * MOST_LINES;
  const cellsPerRoom = (candidates + 1) * tableCells;
  const roomsThatFit = Math.floor(MOST_CELLS / cellsPerRoom);
  if (roomsThatFit === 0 || slots > MOST_SLOTS) return null;
  const mostRoom = Math.min(room < candidates ? room : -1, roomsThatFit - 2);
  return { couples, mostRoom, tableCells, cells: (mostRoom + 2) * cellsPerRoom };
}

/** By reference: its slot among the factors, and whether its own term is left out of the sums. */
export interface References {
  slots: number[];
  areOwn: boolean;
}

export class Extremes {
  readonly partCells: number;
  /** Within a table, the least and the most that the open slots can add to each line. */
  readonly linesAt: number;
  private readonly weights: Weights;
  private readonly plan: ExtremesPlan;
  private readonly references: number[];
  private readonly lines: Float64Array[];
  private readonly start: number;
  /** By open slots, then no limit or the room. */
  private readonly isKnown: Uint8Array;
  private readonly rooms: number;
  private filled = 0;

  /** A line has a value for each slot, and is summed over a set. */
  constructor(weights: Weights, plan: ExtremesPlan, references: References, lines: Float64Array[]) {
    const { cells } = weights;
    this.weights = weights;
    this.plan = plan;
    this.references = references.slots;
    this.lines = lines;
    this.partCells = weights.items.length * TABLE_ENTRY;
    this.linesAt = plan.tableCells - 2 * MOST_LINES;
    this.rooms = plan.mostRoom + 2;
    this.isKnown = new Uint8Array((weights.candidates + 1) * this.rooms).fill(1, 0, 1);
    const start = (this.start = weights.arena.take(plan.cells));
    cells.fill(0, start, start + plan.tableCells).fill(1, start, start + this.linesAt);
    if (!references.areOwn) return;
    references.slots.forEach((slot, own) => {
      for (let plane = 0; plane < weights.planes; plane++) {
        const at = start + this.columnOf(LANES * plane, own) + TABLE_ENTRY * slot;
        cells.fill(0, at, at + 2 * LANES);
      }
    });
  }

  /** Within a table, the first slot's least. Its most is `LANES` further. */
  columnOf(segment: number, reference: number): number {
    const part = (segment >> 1) * this.plan.couples + (reference >> 1);
    return part * this.partCells + 2 * LANES * (reference & 1) + (segment & 1);
  }

  /** After the places of the order from `from` up to `to` were shuffled among themselves. */
  forget(from: number, to: number): void {
    this.isKnown.fill(0, (from + 1) * this.rooms, to * this.rooms);
  }

  tableOf(open: number, room: number): number {
    const isLimited = room < open && room < this.rooms - 1;
    const index = open * this.rooms + (isLimited ? room + 1 : 0);
    const table = this.start + index * this.plan.tableCells;
    if (this.isKnown[index] === 0) {
      this.fill(table, open, isLimited ? room : open);
      this.isKnown[index] = 1;
      this.filled++;
    }
    return table;
  }

  /** Roughly how many arithmetic steps the tables have taken since it was last asked. */
  takeWork(): number {
    const work = (this.filled * this.plan.tableCells) / LANES;
    this.filled = 0;
    return work;
  }

  /** The last open slot is left out, or takes a place. Its own term counts only if it is in. */
  private fill(table: number, open: number, room: number): void {
    const { weights, references, lines, partCells, linesAt } = this;
    const { cells, planes, planeCells, items } = weights;
    const source = weights.order[open - 1];
    const without = this.tableOf(open - 1, room);
    if (room === 0) {
      cells.copyWithin(table, without, without + this.plan.tableCells);
      for (let at = table + TABLE_ENTRY * source; at < table + linesAt; at += partCells)
        cells.fill(0, at, at + TABLE_ENTRY);
      return;
    }
    const after = this.tableOf(open - 1, room - 1);
    const { kernel } = weights.arena;
    for (let plane = 0, at = 0; plane < planes; plane++) {
      const factors = weights.factorsOf(source) + plane * planeCells;
      for (let first = 0; first < references.length; first += 2, at += partCells) {
        const a = references[first];
        const b = references[Math.min(first + 1, references.length - 1)];
        kernel.widen(table + at, without + at, after + at, factors, a, b, source, items.length);
      }
    }
    for (let line = 0, at = linesAt; line < lines.length; line++, at += 2) {
      const value = lines[line][source];
      cells[table + at] = Math.min(cells[without + at], cells[after + at] + value);
      cells[table + at + 1] = Math.max(cells[without + at + 1], cells[after + at + 1] + value);
    }
  }
}

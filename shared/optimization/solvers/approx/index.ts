// Algorithm 1 of Tomlinson and Benson: take the items in turn, add each to every set kept so far, and
// keep one set in each cell of a grid. Every set then has a kept stand-in within m cells on each axis,
// which δ makes worth at most ε. The cost is m times the number of cells reached.
import type { Expertise } from '../../expertise.ts';
import type { Instance } from '../../instance.ts';
import type { StopReason } from '../../result.ts';
import type { Outcome, Search } from '../../search.ts';
import { refusal, requireSpecial, type Solver } from '../solver.ts';
import { alternativesOf, dimensionOf, type Grid } from './grid.ts';
import { Selection } from './selection.ts';
import { BATCH, SetTable } from './set-table.ts';

const EXTENSIONS_PER_CLOCK_READ = 16 * BATCH;
/** Fewer with many segments, each of which makes an evaluation dearer. */
const SEGMENTS_PER_CLOCK_READ = 256;

function gridMakerOf(
  instance: Instance,
  { grids }: Expertise,
): (instance: Instance, epsilon: number) => Grid {
  if (grids) return requireSpecial('approx', grids, instance);
  throw refusal('approx', `has no approximation algorithm for this model (${instance.model.kind})`);
}

export const approx: Solver = {
  needsMeans: true,
  refuse: gridMakerOf,

  run(search, expertise): Outcome {
    const { instance, settings } = search;
    const grid = gridMakerOf(instance, expertise)(instance, settings.epsilon);
    // With its size as one more dimension, a set's stand-in is allowed whenever the set is.
    const isSizeLimited = instance.maxAdd < alternativesOf(instance).length;
    const sizes = isSizeLimited ? [dimensionOf('count', instance, () => 1)] : [];
    const table = new SetTable(
      [...grid.dimensions, ...sizes],
      grid.delta,
      instance.required,
      settings.memoryLimit * 2 ** 20,
    );
    const hasRoom = (set: number): boolean =>
      !isSizeLimited || table.coordinate(set, grid.dimensions.length) < instance.maxAdd;

    const selection = new Selection(search, grid, table);
    const stopReason = fill(search, table, selection, hasRoom);
    const isCount = instance.measure.lenientCount !== undefined;
    const isGuaranteed = stopReason === 'finished' && grid.caveat === undefined;
    if (isGuaranteed) {
      const floor = instance.measure.sign > 0 ? instance.measure.leastLoss : -Infinity;
      search.raiseBound(
        isCount
          ? -selection.epsilonFavourites
          : Math.max(floor, search.bestLoss - settings.epsilon),
      );
    }
    return {
      stopReason,
      proof: isGuaranteed ? 'within-epsilon' : 'none',
      setsKept: table.size,
      ...(isCount && { epsilonFavourites: selection.epsilonFavourites }),
      ...(grid.caveat !== undefined && { explanation: grid.caveat }),
    };
  },
};

function fill(
  search: Search,
  table: SetTable,
  selection: Selection,
  hasRoom: (set: number) => boolean,
): StopReason {
  const batch = new Int32Array(BATCH);
  const evaluationsPerClockRead = Math.ceil(
    SEGMENTS_PER_CLOCK_READ / search.instance.predictors.length,
  );
  table.mustStop = () => search.outOfTime();
  selection.consider(0);
  for (const item of search.instance.candidates) {
    const earlier = table.startRound();
    let isFull = false;
    for (let first = 0; first < earlier && !isFull; first += BATCH) {
      if (first % EXTENSIONS_PER_CLOCK_READ === 0 && search.outOfTime()) return 'time-limit';
      let count = 0;
      for (let set = first; set < Math.min(earlier, first + BATCH); set++)
        if (hasRoom(set)) batch[count++] = set;
      isFull = !table.extend(batch, count, item);
    }
    for (let set = earlier; set < table.size; set++) {
      if (set % evaluationsPerClockRead === 0 && search.outOfTime()) return 'time-limit';
      selection.consider(set);
    }
    if (isFull) return search.outOfTime() ? 'time-limit' : 'memory-limit';
  }
  return 'finished';
}

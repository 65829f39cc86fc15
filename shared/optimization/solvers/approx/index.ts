// Algorithm 1 of Tomlinson and Benson: take the items in turn, add each to every set kept so far, and
// keep one set in each cell of a grid. Every set then has a kept stand-in within m cells on each axis,
// which δ makes worth at most ε. The cost is m times the number of cells reached.
import { InputError } from '../../../support/errors.ts';
import { callByKind, type ByKind } from '../../../families/index.ts';
import { listNames } from '../../../support/text.ts';
import type { Instance } from '../../instance.ts';
import type { StopReason } from '../../result.ts';
import type { Outcome, Search, Solver } from '../../search.ts';
import { cdmGrid } from '../../../families/cdm/solving/grid.ts';
import { alternativesOf, dimensionOf, type Grid } from './grid.ts';
import { mnlGrid } from '../../../families/mnl/solving/grid.ts';
import { nestedLogitGrid } from '../../../families/nl/solving/grid.ts';
import { Selection } from './selection.ts';
import { BATCH, SetTable } from './set-table.ts';

const EXTENSIONS_PER_CLOCK_READ = 16 * BATCH;
const EVALUATIONS_PER_CLOCK_READ = 128;

const grids: ByKind<Grid, [Instance, number]> = {
  mnl: mnlGrid,
  cdm: cdmGrid,
  nl: nestedLogitGrid,
  eba: () => {
    throw new InputError(
      'solver-refused',
      'There is no approximation algorithm for elimination by aspects. Use the exact solver, which proves its answer.',
    );
  },
};

export const approx: Solver = {
  refuse(instance) {
    // A model that has no grid refuses to make one.
    callByKind(grids, instance.model, instance, 1);
    const unmet = [
      instance.budget < Infinity && 'a budget',
      instance.minBaseShare > 0 && 'a minimum base share',
      instance.listedSets !== null && 'keeping to the sets seen in the data',
    ].filter((name) => name !== false);
    if (unmet.length === 0) return;
    throw new InputError(
      'solver-refused',
      `The approx solver cannot honour ${listNames(unmet)}, since the set that it keeps in place of another may not be allowed. Use the exact solver.`,
    );
  },

  run(search): Outcome {
    const { instance, settings } = search;
    const grid = callByKind(grids, instance.model, instance, settings.epsilon);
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
    const isPromotion = instance.objective.name === 'promotion';
    const isGuaranteed = stopReason === 'finished' && grid.caveat === undefined;
    if (isGuaranteed) {
      const floor = instance.objective.sign > 0 ? 0 : -Infinity;
      search.raiseBound(
        isPromotion
          ? -selection.epsilonFavourites
          : Math.max(floor, search.bestLoss - settings.epsilon),
      );
    }
    return {
      stopReason,
      proof: isGuaranteed ? 'within-epsilon' : 'none',
      setsKept: table.size,
      ...(isPromotion && { epsilonFavourites: selection.epsilonFavourites }),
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
      if (set % EVALUATIONS_PER_CLOCK_READ === 0 && search.outOfTime()) return 'time-limit';
      selection.consider(set);
    }
    if (isFull) return 'memory-limit';
  }
  return 'finished';
}

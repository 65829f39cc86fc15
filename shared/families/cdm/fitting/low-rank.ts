// The low-rank CDM: the pull of z on x is context(z) · target(x), and there are no utilities. The
// parameters are each item's context vector and then its target vector. A set costs O(size × rank).
import { range, sum } from '../../../support/numbers.ts';
import { randomNormal } from '../../../support/random.ts';
import { balance } from './balance.ts';
import { cdmContrasts } from './contrasts.ts';
import type { Linearised } from '#shared/estimation/contrast.ts';
import type { SegmentTask } from '#shared/estimation/estimator.ts';
import { copiesOf } from '#shared/specification/copies.ts';
import type { CdmForm } from './pull-table.ts';
import { lowRankCdmLoss } from './tensor-loss.ts';

/**
 * Starts take these in turn. Small spreads find the broad maxima, and large ones the rest. Where all
 * contexts or all targets share a first entry, the model is near an MNL, as are maxima that few other starts reach.
 */
const STARTS = [
  { spread: 0.1, context: 0, target: 0 },
  { spread: 0.3, context: 1, target: 1 },
  { spread: 0.3, context: -1, target: 1 },
  { spread: 1, context: 0, target: 0 },
  { spread: 0.5, context: 0, target: 1 },
  { spread: 0.1, context: 1, target: 0 },
  { spread: 0.5, context: 0, target: 0 },
  { spread: 0.5, context: 1, target: 1 },
];

export function lowRankCdmForm(task: SegmentTask, rank: number): CdmForm {
  const { offsets, offered } = task.sets;
  const stride = 2 * rank;
  const count = task.items.length;
  const size = count * stride;
  const dimensions = range(rank);
  /** Of the set last evaluated: Σ context(z). */
  const contextSum = new Float64Array(rank);

  // An item does not pull on itself, however often it stands in a set.
  const copies = copiesOf(task.sets);

  const pull = (parameters: Float64Array, source: number, target: number): Linearised => {
    const [from, to] = [source * stride, target * stride + rank];
    return {
      value: sum(dimensions.map((axis) => parameters[from + axis] * parameters[to + axis])),
      terms: dimensions.flatMap((axis): Linearised['terms'] => [
        [from + axis, parameters[to + axis]],
        [to + axis, parameters[from + axis]],
      ]),
    };
  };

  return {
    tensorLoss: lowRankCdmLoss(rank),
    rank,
    size,
    concave: false,
    linear: false,
    evaluate(parameters, set, values) {
      const first = offsets[set];
      const end = offsets[set + 1];
      for (let axis = 0; axis < rank; axis++) {
        let total = 0;
        for (let slot = first; slot < end; slot++)
          total += parameters[offered[slot] * stride + axis];
        contextSum[axis] = total;
        for (let slot = first; slot < end; slot++) {
          const context = offered[slot] * stride + axis;
          values[slot - first] +=
            parameters[context + rank] * (total - copies[slot] * parameters[context]);
        }
      }
    },
    addGradient(parameters, set, slopes, gradient) {
      const first = offsets[set];
      const end = offsets[set + 1];
      for (let axis = 0; axis < rank; axis++) {
        let targetSum = 0;
        for (let slot = first; slot < end; slot++)
          targetSum += slopes[slot - first] * parameters[offered[slot] * stride + rank + axis];
        for (let slot = first; slot < end; slot++) {
          const context = offered[slot] * stride + axis;
          const slope = slopes[slot - first];
          gradient[context] += targetSum - copies[slot] * slope * parameters[context + rank];
          gradient[context + rank] +=
            slope * (contextSum[axis] - copies[slot] * parameters[context]);
        }
      }
    },
    writeTable(parameters, table) {
      for (let item = 0, cell = 0; item < count; item++) {
        const target = item * stride + rank;
        for (let context = 0; context < size; context += stride) {
          let total = 0;
          for (let axis = 0; axis < rank; axis++)
            total += parameters[context + axis] * parameters[target + axis];
          table[cell++] = total;
        }
        table[item * (count + 1)] = 0;
      }
    },
    addTableGradient(parameters, slopes, gradient) {
      for (let item = 0; item < count; item++) {
        const target = item * stride + rank;
        for (let source = 0; source < count; source++) {
          const slope = source === item ? 0 : slopes[item * count + source];
          for (let axis = 0; axis < rank; axis++) {
            gradient[source * stride + axis] += slope * parameters[target + axis];
            gradient[target + axis] += slope * parameters[source * stride + axis];
          }
        }
      }
    },
    involved(set) {
      const indexes: number[] = [];
      for (let slot = offsets[set]; slot < offsets[set + 1]; slot++)
        for (let part = 0; part < stride; part++) indexes.push(offered[slot] * stride + part);
      return indexes;
    },
    balance: (parameters) => balance(parameters.subarray(0, size), rank),
    randomise(parameters, random, attempt) {
      const { spread, context, target } = STARTS[attempt % STARTS.length];
      for (const item of new Set(offered)) {
        for (let part = 0; part < stride; part++)
          parameters[item * stride + part] = spread * randomNormal(random);
        parameters[item * stride] += context;
        parameters[item * stride + rank] += target;
      }
    },
    contrasts: cdmContrasts(task, { utility: () => ({ value: 0, terms: [] }), pull }),
    write(parameters, shifts) {
      const vectors = (from: number): number[][] =>
        shifts.map((_, item) => dimensions.map((axis) => parameters[item * stride + from + axis]));
      const [context, target] = [vectors(0), vectors(rank)];
      const pulls = context.map((from, source) =>
        target.map((to, item) =>
          source === item ? 0 : from.reduce((total, value, axis) => total + value * to[axis], 0),
        ),
      );
      return { utilities: shifts, pulls, embedding: { context, target } };
    },
    read({ embedding }) {
      const flat = embedding?.context.flatMap((from, item) => [...from, ...embedding.target[item]]);
      return flat?.length === size ? flat : null;
    },
  };
}

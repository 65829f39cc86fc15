// The full CDM. The parameters are the utilities, then the pulls row by row with an unused diagonal.
import { itemsOf } from '#shared/specification/sets.ts';
import { cdmContrasts } from './contrasts.ts';
import { withConstantsOf } from '#shared/estimation/constants.ts';
import type { Linearised } from '#shared/estimation/contrast.ts';
import type { SegmentTask } from '#shared/estimation/estimator.ts';
import { VERY_UNLIKELY } from '#shared/estimation/form.ts';
import type { CdmForm } from './pull-table.ts';
import { fullCdmLoss } from './tensor-loss.ts';

export function fullCdmForm(task: SegmentTask): CdmForm {
  const { items, sets } = task;
  const { offsets, offered } = sets;
  const count = items.length;
  const pullIndex = (source: number, target: number): number => count * (source + 1) + target;
  const parameter = (parameters: Float64Array, index: number): Linearised => ({
    value: parameters[index],
    terms: [[index, 1]],
  });
  const parameterOfCell = (cell: number): number => {
    const [source, target] = [cell % count, Math.floor(cell / count)];
    return source === target ? target : pullIndex(source, target);
  };
  const byCell = Int32Array.from({ length: count * count }, (_, cell) => parameterOfCell(cell));
  const form: CdmForm = {
    tensorLoss: fullCdmLoss,
    size: count * (count + 1),
    concave: true,
    linear: true,
    evaluate(parameters, set, values) {
      const first = offsets[set];
      const end = offsets[set + 1];
      for (let slot = first; slot < end; slot++) {
        const target = offered[slot];
        let utility = parameters[target];
        for (let other = first; other < end; other++)
          if (offered[other] !== target) utility += parameters[pullIndex(offered[other], target)];
        values[slot - first] += utility;
      }
    },
    addGradient(_, set, slopes, gradient) {
      const first = offsets[set];
      const end = offsets[set + 1];
      for (let slot = first; slot < end; slot++) {
        const slope = slopes[slot - first];
        if (slope === 0) continue;
        const target = offered[slot];
        gradient[target] += slope;
        for (let other = first; other < end; other++)
          if (offered[other] !== target) gradient[pullIndex(offered[other], target)] += slope;
      }
    },
    writeTable(parameters, table) {
      for (let cell = 0; cell < table.length; cell++) table[cell] = parameters[byCell[cell]];
    },
    addTableGradient(_, slopes, gradient) {
      for (let cell = 0; cell < slopes.length; cell++) gradient[byCell[cell]] += slopes[cell];
    },
    involved(set) {
      const members = itemsOf(sets, set);
      const indexes = [...members];
      for (const source of members)
        for (const target of members)
          if (target !== source) indexes.push(pullIndex(source, target));
      return indexes;
    },
    contrasts: cdmContrasts(task, {
      utility: parameter,
      pull: (parameters, source, target) => parameter(parameters, pullIndex(source, target)),
    }),
    write: (parameters, shifts) => ({
      utilities: shifts.map((shift, item) => parameters[item] + shift),
      pulls: items.map((_, source) =>
        items.map((_, target) => (source === target ? 0 : parameters[pullIndex(source, target)])),
      ),
    }),
    read: ({ utilities, pulls }, shifts) => [
      ...utilities.map((utility, item) => (utility ?? VERY_UNLIKELY) - shifts[item]),
      ...pulls.flat(),
    ],
  };
  return withConstantsOf(task, form, (item) => item);
}

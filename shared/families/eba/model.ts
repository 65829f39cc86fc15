// Elimination by aspects (Tversky, 1972), equation 3 of Tomlinson and Benson: pick an aspect that
// tells the remaining items apart, keep its holders, repeat. The cost grows with the number of
// different sets that can remain, which is exponential at worst, so the work is capped.
import { z } from 'zod';
import { InputError } from '../../support/errors.ts';
import { logAddExp, range } from '../../support/numbers.ts';
import { formatCount, quote } from '../../support/text.ts';
import { lookUp, namedRecord } from '../../support/validation.ts';
import {
  modelFields,
  segmentsOf,
  weightSchema,
  type ModelDefinition,
  type Predictor,
} from '../../models/family.ts';
import { aspectsSchema, type Aspects } from '../../models/structure.ts';

/** The most steps (an item's aspect, looked at for one remaining set) spent on one offered set. */
export const MAX_EBA_STEPS = 10_000_000;

const ebaSchema = z.object({
  ...modelFields,
  kind: z.literal('eba'),
  aspects: aspectsSchema,
  segments: segmentsOf({ aspectUtilities: namedRecord(weightSchema) }),
});
export type EbaModel = z.infer<typeof ebaSchema>;

export const ebaDefinition: ModelDefinition<EbaModel> = {
  label: 'Elimination by aspects',
  term: 'elimination-by-aspects model',
  shortLabel: 'EBA',
  schema: ebaSchema,
  whyNoProducts: 'it weighs aspects, and has no utility for attributes to enter',
  check({ items, aspects, segments }, refuse) {
    const [problem] = aspectProblems(aspects, items);
    if (problem) refuse('aspects', problem);
    const { names } = indexAspects(aspects, items);
    segments.forEach(({ aspectUtilities }, index) => {
      const missing = names.find((name) => !Object.hasOwn(aspectUtilities, name));
      if (missing)
        refuse(`segments[${index}].aspectUtilities`, `the aspect ${quote(missing)} has no utility`);
    });
  },
  predictors({ items, aspects, segments }) {
    const { names, byItem } = indexAspects(aspects, items);
    return segments.map(({ aspectUtilities }) => {
      const logWeights = names.map((name) => Math.log(aspectUtilities[name]));
      const weighty = byItem.map((held) => held.filter((aspect) => logWeights[aspect] > -Infinity));
      return eliminationPredictor(weighty, logWeights);
    });
  },
};

export function aspectProblems(aspects: Aspects, items: readonly string[]): string[] {
  const known = new Set(items);
  return [
    ...Object.keys(aspects)
      .filter((item) => !known.has(item))
      .map((item) => `${quote(item)} is not one of the options`),
    ...items
      .filter((item) => !Object.hasOwn(aspects, item))
      .map((item) => `${quote(item)} has no list of aspects`),
  ];
}

/** The aspects in order of first use, and each item's as indexes into them. */
export function indexAspects(
  aspects: Aspects,
  items: readonly string[],
): { names: string[]; byItem: number[][] } {
  const indexes = new Map<string, number>();
  const byItem = items.map((item) =>
    [...new Set(lookUp(aspects, item))].map((name) => {
      const index = indexes.get(name) ?? indexes.size;
      indexes.set(name, index);
      return index;
    }),
  );
  return { names: [...indexes.keys()], byItem };
}

/** The weights by segment and aspect, and each item's aspects that have weight in some segment. */
export function weighAspects({ items, aspects, segments }: EbaModel): {
  weights: number[][];
  byItem: number[][];
} {
  const { names, byItem } = indexAspects(aspects, items);
  const weights = segments.map(({ aspectUtilities }) => names.map((name) => aspectUtilities[name]));
  const hasWeight = (aspect: number): boolean => weights.some((own) => own[aspect] > 0);
  return { weights, byItem: byItem.map((held) => held.filter(hasWeight)) };
}

/** For each aspect that some but not all of the remaining items have, its holders' places. */
export function tellingAspects(
  byItem: readonly number[][],
  remaining: readonly number[],
): Map<number, number[]> {
  const holders = new Map<number, number[]>();
  remaining.forEach((item, place) => {
    for (const aspect of byItem[item]) {
      const places = holders.get(aspect);
      if (places) places.push(place);
      else holders.set(aspect, [place]);
    }
  });
  for (const [aspect, places] of holders)
    if (places.length === remaining.length) holders.delete(aspect);
  return holders;
}

export function tooManyEliminations(setSize: number): InputError {
  return new InputError(
    'too-large',
    `These ${setSize} options overlap in too many aspects to evaluate: the limit is ` +
      `${formatCount(MAX_EBA_STEPS)} steps for one set. Use fewer shared aspects or a smaller set.`,
  );
}

function eliminationPredictor(
  byItem: readonly number[][],
  logWeights: readonly number[],
): Predictor {
  const certain = Float64Array.of(0);
  return (set) => {
    const known = new Map<string, Float64Array>();
    let steps = 0;
    const choose = (remaining: readonly number[]): Float64Array => {
      if (remaining.length === 1) return certain;
      const key = remaining.join();
      const remembered = known.get(key);
      if (remembered) return remembered;
      for (const item of remaining) steps += 1 + byItem[item].length;
      if (steps > MAX_EBA_STEPS) throw tooManyEliminations(set.length);

      const result = new Float64Array(remaining.length).fill(-Infinity);
      let logTotal = -Infinity;
      for (const [aspect, places] of tellingAspects(byItem, remaining)) {
        const next = choose(places.map((place) => remaining[place]));
        places.forEach((place, index) => {
          result[place] = logAddExp(result[place], logWeights[aspect] + next[index]);
        });
        logTotal = logAddExp(logTotal, logWeights[aspect]);
      }
      if (logTotal === -Infinity) result.fill(-Math.log(remaining.length));
      else for (const place of range(result.length)) result[place] -= logTotal;
      known.set(key, result);
      return result;
    };
    return choose(set).slice();
  };
}

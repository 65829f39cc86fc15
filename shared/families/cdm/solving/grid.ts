// Appendix B.1: a set is summed up by its pulls on each base item for each segment, with
// δ = ε / (8km·C(n, 2)), or ε / 10m for Promotion (B.3.1). The printed proof forgets the added items'
// own part of the denominator, so the guarantee needs one more dimension a segment for that.
import { PROMOTION } from '../../../goals/promotion/measure.ts';
import type { CdmModel } from '../model.ts';
import { utilityValue } from '../../../models/family.ts';
import { logSumExp, sum } from '../../../support/numbers.ts';
import type { Instance } from '../../../optimization/instance.ts';
import {
  alternativesOf,
  dimensionOf,
  distinctDimensions,
  positiveShift,
  roundsOf,
  termsOf,
  type Dimension,
  type Grid,
  type PredictBase,
} from '../../../optimization/solvers/approx/grid.ts';

type Segment = CdmModel['segments'][number];

/** The pull that an item has on all other alternatives alike, which is no context effect among them. */
type EvenPull = (item: number) => number;

export function cdmGrid({ segments }: CdmModel, instance: Instance, epsilon: number): Grid {
  const terms = instance.measure.name === PROMOTION ? 10 : 8 * termsOf(instance);
  const delta = epsilon / (terms * roundsOf(instance));
  const predictBase = basePredictor(segments, instance);

  const complete = segments.map((segment) => completeDimensions(segment, instance));
  if (complete.every((dimensions) => dimensions !== null))
    return { dimensions: distinctDimensions(complete.flat()), delta, predictBase };

  // The authors' shift also parts sets of different sizes, which the heuristic gains from.
  const shift = positiveShift(
    segments.flatMap(({ pulls }) => pulls.map((row) => Math.min(...row))),
  );
  return {
    dimensions: distinctDimensions(
      segments.flatMap((segment) => pullDimensions(segment, instance, () => -shift)),
    ),
    delta,
    predictBase,
    caveat:
      'The options that can be added have context effects on each other, so the ε guarantee does not hold for this model.',
  };
}

function pullDimensions({ pulls }: Segment, instance: Instance, evenPull: EvenPull): Dimension[] {
  return instance.base.map((onto) =>
    dimensionOf('sum', instance, (item) => pulls[item][onto] - evenPull(item)),
  );
}

/** Dimensions that fix the segment's probabilities, or null if alternatives pull on each other. */
function completeDimensions(segment: Segment, instance: Instance): Dimension[] | null {
  const { utilities, pulls } = segment;
  const alternatives = alternativesOf(instance);
  const choosable = alternatives.filter((item) => utilities[item] !== null);
  // "No pull" is p(z, z′) = 0 in the form of §2, and q(z, z′) = p(z, z′) − u(z) = 0 in that of B.1.
  const readings: EvenPull[] = [() => 0, (item) => utilities[item] ?? 0];
  const evenPull = readings.find((reading) =>
    alternatives.every((item) =>
      choosable.every((onto) => onto === item || pulls[item][onto] === reading(item)),
    ),
  );
  if (!evenPull) return null;
  const ownUtility = (item: number): number =>
    utilityValue(utilities[item]) +
    sum(instance.base.map((source) => pulls[source][item])) -
    evenPull(item);
  return [
    ...pullDimensions(segment, instance, evenPull),
    dimensionOf('total', instance, ownUtility),
  ];
}

/** Equation 2 in arrays that are made once, with the base items' pulls added in beforehand. */
function basePredictor(segments: readonly Segment[], { base, model }: Instance): PredictBase {
  const views = segments.map(({ utilities, pulls }) => ({
    besideBase: Float64Array.from(
      utilities,
      (utility, item) => utilityValue(utility) + sum(base.map((source) => pulls[source][item])),
    ),
    rows: pulls.map((row) => new Float64Array(row)),
  }));
  const logProbabilities = segments.map(() => new Float64Array(base.length));
  const members = new Int32Array(model.items.length);
  const offered = new Float64Array(model.items.length);
  members.set(base);

  return (table, set) => {
    const size = table.writeItems(set, members, base.length);
    for (let segment = 0; segment < views.length; segment++) {
      const { besideBase, rows } = views[segment];
      for (let place = 0; place < size; place++) offered[place] = besideBase[members[place]];
      for (let source = base.length; source < size; source++) {
        const row = rows[members[source]];
        for (let place = 0; place < size; place++) offered[place] += row[members[place]];
      }
      const logTotal = logSumExp(offered.subarray(0, size));
      for (let place = 0; place < base.length; place++)
        logProbabilities[segment][place] = offered[place] - logTotal;
    }
    return logProbabilities;
  };
}

// The mixed logit (McFadden and Train, 2000): an MNL in which some coefficients vary over people.
// A segment holds the MNL at the mean coefficients, and stands for a fixed list of seeded draws.
import { z } from 'zod';
import {
  modelFields,
  nameSchema,
  segmentsOf,
  utilitySchema,
  weightSchema,
  withProductUtilities,
  type ModelDefinition,
} from '../../models/family.ts';
import { mixPredictors, type Mixture } from '../../models/mixture.ts';
import { drawsSchema } from '../../models/structure.ts';
import { range } from '../../support/numbers.ts';
import { quote } from '../../support/text.ts';
import { mnlDefinition, type MnlModel } from '../mnl/model.ts';
import { GRID, haltonPoints, writeNormalDraws } from './draws.ts';

const randomSchema = z.object({
  /** One of the segment's `attributes`, whose coefficient is the mean. */
  name: nameSchema,
  /** A log-normal coefficient has its mean's sign for everyone. */
  distribution: z.enum(['normal', 'log-normal']),
  /** The coefficient's own standard deviation, under either distribution. */
  sd: weightSchema,
});
export type RandomCoefficient = z.infer<typeof randomSchema>;

const mixedSchema = z.object({
  ...modelFields,
  kind: z.literal('mixed'),
  draws: drawsSchema,
  seed: z.int(),
  segments: segmentsOf({ utilities: z.array(utilitySchema), random: z.array(randomSchema) }),
});
export type MixedModel = z.infer<typeof mixedSchema>;
export type MixedSegment = MixedModel['segments'][number];

export const mixedDefinition: ModelDefinition<MixedModel> = {
  label: 'Mixed logit',
  term: 'mixed logit',
  shortLabel: 'mixed logit',
  schema: mixedSchema,
  check(model, refuse) {
    mnlDefinition.check({ ...model, kind: 'mnl' }, refuse);
    model.segments.forEach((segment, index) => {
      segment.random.forEach(({ name, distribution, sd }, at) => {
        const place = `segments[${index}].random[${at}]`;
        const attribute = segment.attributes?.find((other) => other.name === name);
        if (!attribute) return refuse(place, `the segment has no attribute ${quote(name)}`);
        if (segment.random.findIndex((other) => other.name === name) < at)
          refuse(place, `the name ${quote(name)} is used twice`);
        if (
          distribution === 'log-normal' &&
          sd > MOST_RELATIVE_SD * Math.abs(attribute.coefficient)
        )
          refuse(place, 'a log-normal coefficient cannot vary so much about so small a mean');
        if (attribute.values.some((value) => Math.abs(sd * value) > MOST_SPREAD))
          refuse(place, 'it spreads the utilities too far');
      });
    });
  },
  predictors(model) {
    const mixture = drawsOf(model);
    return mixPredictors(mnlDefinition.predictors(mixture.model), mixture);
  },
  mapUtilities: (segment, change) => ({ ...segment, utilities: segment.utilities.map(change) }),
  withProducts: withProductUtilities,
};

/** Both are far from overflowing. */
const MOST_RELATIVE_SD = 1e100;
const MOST_SPREAD = 1e100;

/** The standard deviation of a log-normal coefficient's logarithm. */
export function logSpreadOf(mean: number, sd: number): number {
  return mean === 0 ? 0 : Math.sqrt(Math.log1p((sd / mean) ** 2));
}

/** The coefficient of someone who lies so many standard normal deviations out. */
export function coefficientAt(
  mean: number,
  { distribution, sd }: RandomCoefficient,
  deviations: number,
): number {
  if (distribution === 'normal') return mean + sd * deviations;
  const spread = logSpreadOf(mean, sd);
  return mean * Math.exp(spread * (deviations - spread / 2));
}

/** An MNL with a segment for each draw. All segments use the same draws, so that none differ by chance. */
export function drawsOf({ draws, seed, segments, ...model }: MixedModel): Mixture<MnlModel> {
  const names = [...new Set(segments.flatMap(({ random }) => random.map(({ name }) => name)))];
  const normals = haltonPoints(names.length, draws, seed).map((points) => {
    const column = new Float64Array(draws);
    // Half a draw's width takes the first point off the edge.
    writeNormalDraws(points, Math.floor(GRID / (2 * draws)), column);
    return column;
  });
  const members: MnlModel['segments'] = [];
  const bySegment = segments.map((segment) => {
    const count = segment.random.some(({ sd }) => sd > 0) ? draws : 1;
    return range(count).map((draw) => {
      const member = memberOf(segment, (name) => normals[names.indexOf(name)][draw]);
      const index = members.push({ ...member, name: `${segment.name}, draw ${draw + 1}` }) - 1;
      return { index, weight: 1 / count };
    });
  });
  const { format, version, items, utility } = model;
  return {
    model: { format, version, kind: 'mnl', items, utility, segments: members },
    segments: bySegment,
  };
}

function memberOf(
  segment: MixedSegment,
  deviationsOf: (name: string) => number,
): Omit<MnlModel['segments'][number], 'name'> {
  let { utilities } = segment;
  const attributes = segment.attributes?.map((attribute) => {
    const { name, coefficient: mean, values } = attribute;
    const random = segment.random.find((other) => other.name === name);
    if (!random) return attribute;
    const coefficient = coefficientAt(mean, random, deviationsOf(name));
    utilities = utilities.map((utility, item) =>
      utility === null ? null : utility + (coefficient - mean) * values[item],
    );
    return { name, coefficient, values };
  });
  return { utilities, attributes };
}

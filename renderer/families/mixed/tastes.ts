// How a mixed logit's random coefficients are spread over people.
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import {
  coefficientAt,
  type MixedModel,
  type RandomCoefficient,
} from '#shared/families/mixed/model.ts';
import { isSettled } from '#shared/models/identified.ts';
import { formatPercent } from '#shared/support/text.ts';
import { parseWeight, type ParameterTable } from '#renderer/models/editing/parameter-table.ts';
import { withSegment } from '#renderer/models/editing/segments.ts';

/** Eight people in ten lie within so many standard normal deviations. */
const MIDDLE = 1.2816;

export interface Taste extends RandomCoefficient {
  segment: number;
  mean: number;
  /** Where the middle 80% of people lie. */
  middle: [number, number];
  /** The share of people for whom it is above 0. */
  positive: number;
  /** The data settles both its mean and its spread. */
  isSettled: boolean;
}

export function tastesOf({ segments, fit }: MixedModel): Taste[] {
  return segments.flatMap(({ random, attributes }, segment) =>
    random.map((own): Taste => {
      const mean = attributes?.find(({ name }) => name === own.name)?.coefficient ?? 0;
      const ends = [-MIDDLE, MIDDLE].map((deviations) => coefficientAt(mean, own, deviations));
      const changesSign = own.distribution === 'normal' && own.sd > 0;
      const positive = changesSign ? normalCdf(mean / own.sd, 0, 1) : Number(mean > 0);
      const estimates = (fit?.segments[segment].estimates ?? []).filter(
        ({ name, role }) => name === (role === 'sd' ? `sd:${own.name}` : own.name),
      );
      const middle: Taste['middle'] = [Math.min(...ends), Math.max(...ends)];
      return { ...own, segment, mean, middle, positive, isSettled: estimates.every(isSettled) };
    }),
  );
}

export function describeTastes(all: Taste[]): string {
  if (all.length === 0) return 'No coefficient varies, so this is a multinomial logit.';
  const tastes = all.filter((taste) => taste.isSettled);
  if (tastes.length === 0) return 'The data does not identify how these coefficients vary.';
  const minorityOf = ({ positive }: Taste): number => Math.min(positive, 1 - positive);
  const split = tastes.reduce((a, b) => (minorityOf(b) > minorityOf(a) ? b : a));
  if (minorityOf(split) < 0.01)
    return 'People differ in how much each attribute matters, and hardly in which way.';
  const [more, less] = [split.positive, 1 - split.positive].map((share) => formatPercent(share, 0));
  return `People disagree most about ${split.name}: it draws ${more} of them, and puts off ${less}.`;
}

/** A coefficient that had none becomes normal. */
export function spreadTable(model: MixedModel): ParameterTable {
  const rows = [
    ...new Set(model.segments.flatMap(({ attributes = [] }) => attributes.map(({ name }) => name))),
  ];
  return {
    title: 'Standard deviations',
    hint: 'How much each coefficient varies over people. With 0, everyone has the same.',
    heading: 'Term',
    rows,
    get(row, segment) {
      const { random, attributes } = model.segments[segment];
      if (!attributes?.some(({ name }) => name === rows[row])) return undefined;
      return random.find(({ name }) => name === rows[row])?.sd ?? 0;
    },
    set(row, segment, text) {
      const { random } = model.segments[segment];
      const [name, sd] = [rows[row], parseWeight(text)];
      const at = random.findIndex((own) => own.name === name);
      return withSegment(model, segment, {
        random:
          at < 0
            ? [...random, { name, distribution: 'normal', sd }]
            : random.with(at, { ...random[at], sd }),
      });
    },
  };
}

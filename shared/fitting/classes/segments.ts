// Classes as a model's segments: each of the data's segments gives its classes in turn.
import { bestOfStarts, firstStarts } from '#shared/estimation/starts.ts';
import { centred } from '#shared/estimation/form.ts';
import type { Sample } from '#shared/estimation/likelihood.ts';
import type { Maximum, ShareClimbs } from '#shared/estimation/maximum.ts';
import type { ChoiceModel, ModelSegment } from '#shared/families/index.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { readSegment, writeSegment, type FitPlan } from '../plan.ts';
import type { ClassesLikelihood } from './likelihood.ts';
import { matchClasses } from './matching.ts';

/** An empty class starts from this share. */
const LEAST_SHARE = 1e-6;

/** One of the data's segments, with its classes. */
export interface Classed {
  plan: FitPlan;
  index: number;
  likelihood: ClassesLikelihood;
}

interface Search {
  sample: Sample;
  /** Parameters to start from, whose order of classes is kept. Without them, the largest comes first. */
  warm?: Float64Array | null;
  shareClimbs?: ShareClimbs;
  most?: number;
  onProgress?: (fraction: number) => void;
}

export function findClasses(
  { plan, likelihood }: Classed,
  { sample, warm, shareClimbs, ...options }: Search,
): Maximum {
  const { ridge, seed } = plan.settings;
  const task = { likelihood, sample, ridge, seed, shareClimbs };
  const maximum = bestOfStarts(task, warm ? [warm] : firstStarts(task), options);
  const posteriorsAt = (point: Float64Array): Float64Array[] =>
    likelihood.memberships(point, sample).posteriors;
  const { parameters } = maximum;
  const { weights } = likelihood.panel.weigh(sample);
  const shares = likelihood.shares(parameters);
  const order = warm
    ? matchClasses(posteriorsAt(warm), posteriorsAt(parameters), weights)
    : range(likelihood.count).sort((a, b) => shares[b] - shares[a]);
  return { ...maximum, parameters: likelihood.reordered(parameters, order) };
}

export function classNames({ plan: { data, settings }, index, likelihood }: Classed): string[] {
  return range(likelihood.count).map((place) => {
    const name = settings.classNames?.[place] ?? `Class ${place + 1}`;
    return data.segments.length > 1 ? `${data.segments[index]} / ${name}` : name;
  });
}

/** They are found by their place, as they may have been renamed. */
export function classesIn(
  { plan, index, likelihood: { count } }: Classed,
  { segments }: ChoiceModel,
): ModelSegment[] | undefined {
  const isAlike = segments.length === count * plan.segments.length;
  return isAlike ? segments.slice(index * count, (index + 1) * count) : undefined;
}

/** With the names, attribute values and total weight of `like`, where that is given. */
export function writeClasses(
  classed: Classed,
  parameters: Float64Array,
  like?: ModelSegment[],
): ModelSegment[] {
  const { plan, index, likelihood } = classed;
  const segment = plan.segments[index];
  const total = sum(like?.map(({ weight }) => weight ?? 1) ?? segment.sample.chosen);
  const shares = likelihood.shares(parameters);
  return classNames(classed).map((name, place) => ({
    ...writeSegment(
      plan.data,
      segment,
      likelihood.partOf(parameters, place),
      plan.reference,
      like?.[place],
    ),
    name: like?.[place].name ?? name,
    weight: total * shares[place],
    share: shares[place],
  }));
}

export function readClasses(
  { plan, index }: Classed,
  classes: ModelSegment[],
): Float64Array | null {
  const parts = classes.map((own) => readSegment(plan.data, plan.segments[index], own));
  if (!parts.every((part) => part !== null)) return null;
  const logits = classes.map(({ share = 1 }) => Math.log(Math.max(LEAST_SHARE, share)));
  return Float64Array.from([...parts.flatMap((part) => [...part]), ...centred(logits)]);
}

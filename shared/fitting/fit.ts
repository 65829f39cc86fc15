// A fit from end to end: collapse the data, search from seeded starts, finish in float64, describe.
import type { ChoiceData } from '../data/choices.ts';
import { InputError } from '../support/errors.ts';
import type { TensorFlowBackend, FitSummary } from '../models/fit-summary.ts';
import { families, type ChoiceModel } from '../families/index.ts';
import type { ReportProgress } from '../support/progress.ts';
import { planFit, writeSegment, type FitPlan } from './plan.ts';
import { findMaximum, ridgesOf, type Maximum, type ShareClimbs } from '../estimation/maximum.ts';
import {
  paperRidge,
  type GradientSearch,
  type SearchRequest,
} from '../estimation/gradient-search.ts';
import type { GivenFitSettings } from './settings.ts';
import { bestOfStarts, firstStarts } from '../estimation/starts.ts';
import { isWorthSharing, type Crew, type Described } from './crew.ts';
import { diagnoseData, faultsOf, placeFault } from './diagnoses.ts';
import { describeSegment, describeFit } from './describe.ts';
import { describeClasses } from './classes/describe.ts';
import { gatherEvidence, keptEvidenceOf } from './evidence.ts';
import { findClasses, writeClasses, type Classed } from './classes/segments.ts';
import type { SegmentProblem } from '#shared/estimation/likelihood.ts';
import type { TensorLoss } from '#shared/estimation/tensor-loss.ts';
import { withCases } from '../population/cases.ts';

export interface FitOptions {
  /** Without one, or for a family with no tensor loss, float64 climbs from the seeded starts alone. */
  search?: GradientSearch;
  /** The most seeded starts to try. */
  starts?: number;
  onProgress?: ReportProgress;
  /** Called where the fit is long enough for other cores to help. */
  hire?: (plan: FitPlan) => Crew | undefined;
}

export type FittedModel = ChoiceModel & { fit: FitSummary };

/** How much of a segment's fit counts as done after each stage. */
const DONE = { searching: 0.3, refining: 0.9 };

interface SegmentOutcome {
  backend: TensorFlowBackend | null;
  ridge: number;
  maximum: Maximum;
}

type SegmentOptions = FitOptions & { shareClimbs?: ShareClimbs };

/** Reports a stage of one segment's fit, and how much of that fit is done. */
type Report = (stage: string, fraction: number) => void;

export async function fitModel(
  data: ChoiceData,
  settings: GivenFitSettings,
  options: FitOptions = {},
): Promise<FittedModel> {
  const plan = await planFit(data, settings);
  const crew = isWorthSharing(plan) ? options.hire?.(plan) : undefined;
  const fits = await fitSegments(plan, options, crew).finally(() => crew?.dismiss());
  const faults = fits.flatMap(({ faults }, index) =>
    faults.map((fault) => placeFault(plan, data.segments[index], fault)),
  );
  const fit = describeFit(plan, {
    reference: plan.reference,
    backend: fits[0].backend,
    segments: fits.flatMap(({ summaries }) => summaries),
    warnings: [...diagnoseData(plan), ...faults],
  });
  const model = plan.model(fits.flatMap(({ written }) => written));
  const gathered = fits.map(({ evidence }) => evidence);
  return { ...withCases(model, data, plan.settings.seed), fit, ...keptEvidenceOf(model, gathered) };
}

/** Segments are shared out where there are several, and else the one segment's starts. */
async function fitSegments(plan: FitPlan, options: FitOptions, crew?: Crew): Promise<Described[]> {
  const count = plan.segments.length;
  if (count === 1) return [await fitSegmentAt(plan, 0, options, crew?.shareClimbs)];
  const fitHere = (index: number): Promise<Described> => fitSegmentAt(plan, index, options);
  if (crew) return crew.shareSegments(count, fitHere);
  const fits = [];
  for (let index = 0; index < count; index++) fits.push(await fitHere(index));
  return fits;
}

export async function fitSegmentAt(
  plan: FitPlan,
  index: number,
  options: FitOptions,
  shareClimbs?: ShareClimbs,
): Promise<Described> {
  const count = plan.segments.length;
  const report: Report = (stage, fraction) =>
    options.onProgress?.({
      stage: count > 1 ? `${stage} (segment ${index + 1} of ${count})` : stage,
      fraction: (index + fraction) / count,
    });
  const likelihood = plan.classes?.[index];
  return likelihood
    ? fitClasses({ plan, index, likelihood }, { ...options, shareClimbs }, report)
    : fitAndDescribe(plan, index, { ...options, shareClimbs }, report);
}

async function fitAndDescribe(
  plan: FitPlan,
  index: number,
  options: SegmentOptions,
  report: Report,
): Promise<Described> {
  const { data, reference } = plan;
  const segment = plan.segments[index];
  const { backend, ridge, maximum } = await fitSegment(plan, segment, options, report);
  report('Working out standard errors', DONE.refining);
  const fit = { segment, ridge, maximum, reference, wins: plan.wins[index] };
  const described = describeSegment(plan, fit);
  const written = writeSegment(data, segment, maximum.parameters, reference);
  return {
    backend,
    summaries: [described.summary],
    written: [{ ...written, seenSets: described.seenSets }],
    faults: faultsOf(plan, fit, described),
    evidence: described.hasErrors
      ? gatherEvidence(plan, index, fit, (point) => [
          writeSegment(data, segment, point, reference, written),
        ])
      : undefined,
  };
}

function fitClasses(
  classed: Classed,
  { starts: most, shareClimbs }: SegmentOptions,
  report: Report,
): Described {
  const maximum = findClasses(classed, {
    sample: classed.plan.segments[classed.index].sample,
    most,
    shareClimbs,
    onProgress: (fraction) => report('Finding classes', DONE.refining * fraction),
  });
  report('Working out standard errors', DONE.refining);
  const { plan, index, likelihood } = classed;
  const segment = { ...plan.segments[index], likelihood };
  const whole = { segment, ridge: plan.settings.ridge, maximum };
  return {
    backend: null,
    ...describeClasses(classed, maximum),
    evidence: gatherEvidence(plan, index, whole, (point) => writeClasses(classed, point)),
  };
}

async function fitSegment(
  plan: FitPlan,
  segment: SegmentProblem,
  { search, starts: most, shareClimbs }: SegmentOptions,
  report: Report,
): Promise<SegmentOutcome> {
  const { settings } = plan;
  const { likelihood, sample } = segment;
  if (settings.method === 'paper') return fitAsInPaper(plan, segment, search, report);

  const { ridge, seed } = settings;
  const task = { likelihood, sample, ridge, seed, shareClimbs };
  if (likelihood.approach) report('Making a rough fit', 0);
  const starts = firstStarts(task).slice(0, most);
  const { tensorLoss } = likelihood.form;
  // With one maximum there is nothing to search for.
  const searched =
    tensorLoss && !likelihood.concave
      ? await search?.({
          ...searchRequest(plan, segment, ridge, tensorLoss),
          starts,
          onProgress: (fraction) => report('Searching', DONE.searching * fraction),
        })
      : undefined;
  // Float32 can overflow where float64 would not.
  const points = starts.map((start, index) =>
    searched?.points[index].every(Number.isFinite) ? searched.points[index] : start,
  );
  const maximum = bestOfStarts(task, points, {
    most,
    onProgress: (fraction) =>
      report('Refining', DONE.searching + (DONE.refining - DONE.searching) * fraction),
  });
  return { backend: searched?.backend ?? null, ridge, maximum };
}

/** The search is the whole fit: float64 only measures where it ended. */
async function fitAsInPaper(
  plan: FitPlan,
  segment: SegmentProblem,
  search: GradientSearch | undefined,
  report: Report,
): Promise<SegmentOutcome> {
  const { data, settings } = plan;
  const { likelihood, sample } = segment;
  const { tensorLoss } = likelihood.form;
  if (!tensorLoss) {
    throw new InputError(
      'bad-setting',
      `The paper's method does not cover the ${families[settings.kind].shortLabel}. Use the default method.`,
    );
  }
  if (!search) throw new Error("The paper's method needs a search to run on.");
  const ridge = paperRidge(sample);
  const { backend, points, steps } = await search({
    ...searchRequest(plan, segment, ridge, tensorLoss),
    starts: firstStarts({ likelihood, sample, ridge, seed: settings.seed }).slice(0, 1),
    paper: { epochs: settings.epochs, counts: data.count, weights: data.weight },
    onProgress: (fraction) => report('Training', DONE.refining * fraction),
  });
  if (!points[0].every(Number.isFinite))
    throw new InputError(
      'diverged',
      "The paper's method diverged on this data. Use the default method.",
    );
  const reached = findMaximum(likelihood, sample, ridge, points, { maxIterations: 0 });
  return { backend, ridge, maximum: { ...reached, iterations: steps } };
}

function searchRequest(
  { data, settings }: FitPlan,
  { sets, likelihood, sample }: SegmentProblem,
  ridge: number,
  loss: TensorLoss,
): Omit<SearchRequest, 'starts' | 'onProgress'> {
  return {
    loss,
    itemCount: data.items.length,
    sets,
    attributes: likelihood.columns.map(({ values }) => values),
    chosen: sample.chosen,
    ridges: ridgesOf(likelihood, ridge, sample),
    seed: settings.seed,
  };
}

// A fit from end to end: collapse the data, search from seeded starts, finish in float64, describe.
import type { ChoiceData } from '../data/choices.ts';
import type { Backend, FitSummary } from '../models/fit-summary.ts';
import type { ChoiceModel } from '../models/model.ts';
import type { ReportProgress } from '../progress.ts';
import { designOf, writeSegment, type Design, type SegmentDesign } from './design.ts';
import { findMaximum, ridgesOf, startingPoints, type Maximum } from './maximum.ts';
import { paperRidge, type Search } from './search.ts';
import type { GivenFitSettings } from './settings.ts';
import { contestsOf, defaultReference } from './statistics/contests.ts';
import { diagnoseData, diagnoseSegment } from './statistics/diagnoses.ts';
import { describeSegment, summarise } from './statistics/summary.ts';

export interface FitOptions {
  /** Without one, float64 climbs from the seeded starts by itself. */
  search?: Search;
  onProgress?: ReportProgress;
}

export type FittedModel = ChoiceModel & { fit: FitSummary };

/** Reports a stage of one segment's fit, and how much of that fit is done. */
type Report = (stage: string, fraction: number) => void;

export async function fitModel(
  data: ChoiceData,
  settings: GivenFitSettings,
  { search, onProgress }: FitOptions = {},
): Promise<FittedModel> {
  const design = designOf(data, settings);
  const count = design.segments.length;
  const contests = design.segments.map(({ sets, sample }) =>
    contestsOf(data.items.length, sets, sample.chosen),
  );
  const reference = design.reference ?? defaultReference(contests);

  const fits = [];
  for (const [index, segment] of design.segments.entries()) {
    const report: Report = (stage, fraction) =>
      onProgress?.({
        stage: count > 1 ? `${stage} (segment ${index + 1} of ${count})` : stage,
        fraction: (index + fraction) / count,
      });
    const { backend, ridge, maximum } = await fitSegment(design, segment, search, report);
    report('Working out standard errors', 0.9);
    const fit = { segment, ridge, maximum, reference, contests: contests[index] };
    const described = describeSegment(data, fit);
    const written = writeSegment(data, segment, maximum.parameters, reference);
    fits.push({
      backend,
      summary: described.summary,
      warnings: diagnoseSegment(design, fit, described),
      written: { ...written, seenSets: described.seenSets },
    });
  }
  const fit = summarise(design, {
    reference,
    backend: fits[0].backend,
    segments: fits.map(({ summary }) => summary),
    warnings: [...diagnoseData(data), ...fits.flatMap(({ warnings }) => warnings)],
  });
  return { ...design.model(fits.map(({ written }) => written)), fit };
}

async function fitSegment(
  { data, settings }: Design,
  { sets, likelihood, sample }: SegmentDesign,
  search: Search | undefined,
  report: Report,
): Promise<{ backend: Backend | null; ridge: number; maximum: Maximum }> {
  const isPaper = settings.method === 'paper';
  if (isPaper && !search) throw new Error("The paper's method needs a search to run on.");
  const ridge = isPaper ? paperRidge(sample) : settings.ridge;
  const starts = startingPoints(likelihood, settings).slice(0, isPaper ? 1 : undefined);
  const searchShare = isPaper ? 0.9 : 0.4;
  const searched = await search?.({
    structure: likelihood.form.structure,
    itemCount: data.items.length,
    sets,
    attributes: likelihood.attributes.map(({ values }) => values),
    chosen: sample.chosen,
    ridges: ridgesOf(likelihood, ridge, sample),
    starts,
    seed: settings.seed,
    ...(isPaper && {
      paper: { epochs: settings.epochs, counts: data.count, weights: data.weight },
    }),
    onProgress: (fraction) => report(isPaper ? 'Training' : 'Searching', searchShare * fraction),
  });
  // Float32 can overflow where float64 would not.
  const points = starts.map((start, index) =>
    searched?.points[index].every(Number.isFinite) ? searched.points[index] : start,
  );
  const backend = searched?.backend ?? null;
  if (isPaper) {
    const reached = findMaximum(likelihood, sample, ridge, points, { maxIterations: 0 });
    return { backend, ridge, maximum: { ...reached, iterations: searched?.steps ?? 0 } };
  }
  const maximum = findMaximum(likelihood, sample, ridge, points, {
    onProgress: (fraction) => report('Refining', searchShare + 0.5 * fraction),
  });
  return { backend, ridge, maximum };
}

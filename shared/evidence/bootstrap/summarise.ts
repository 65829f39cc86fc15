// Turns the refits into percentile intervals (Efron and Tibshirani, 1993, chapters 13 and 17).
import { mean } from '../../support/numbers.ts';
import { createInstance } from '../../advice/pose.ts';
import { findItems } from '../../models/items.ts';
import { nameChanges } from '../../optimization/changes.ts';
import { isAsGood, percentiles, standardDeviation } from '../spread.ts';
import { sentencesOf, warningsOf } from './sentences.ts';
import { gainOf, type Advice, type Replicate, type Sampling } from './replicates.ts';
import type { BootstrapSettings, BootstrapResult, Interval, SetEvidence } from './bootstrap.ts';

export function summariseBootstrap(
  advice: Advice,
  settings: BootstrapSettings,
  sampling: Sampling,
  replicates: readonly Replicate[],
): BootstrapResult {
  const { model, problem, extras, smaller, tolerance } = advice;
  const shareOf = (holds: (replicate: Replicate) => boolean): number =>
    replicates.filter(holds).length / replicates.length;
  const intervalOf = (figure: (gains: number[]) => number): Interval => ({
    estimate: figure(estimates),
    ...percentiles(
      replicates.map(({ gains }) => figure(gains)),
      settings.level,
    ),
  });

  const sets = [...smaller, extras];
  const advised = smaller.length;
  const fitted = createInstance(model, problem);
  const estimates = sets.map((set) => gainOf(fitted, set));
  const gains = replicates.map(({ gains }) => gains[advised]);
  const noise = standardDeviation(gains);
  const frontier = sets.map((set, index): SetEvidence => {
    const shortfall = intervalOf((gains) => gains[advised] - gains[index]);
    return {
      ...nameChanges(model.items, fitted, findItems(model.items, set, 'the advised options')),
      gain: intervalOf((gains) => gains[index]),
      shortfall,
      asGoodAsAdvised: isAsGood(shortfall, noise, tolerance),
    };
  });

  const { added, removed } = frontier[advised];
  const smallest = frontier.find(({ asGoodAsAdvised }) => asGoodAsAdvised) ?? frontier[advised];
  const figures = {
    settings,
    resampledBy: sampling.by,
    added,
    removed,
    gain: frontier[advised].gain,
    optimism: mean(replicates.map(({ optimism }) => optimism)),
    beatsNothing: shareOf(({ gains }) => gains[advised] > tolerance),
    sameSet: shareOf(
      ({ best }) => best?.length === extras.length && best.every((item) => extras.includes(item)),
    ),
    inclusion: model.items
      .map((item, index) => ({
        item,
        share: shareOf(({ best }) => best?.includes(item) ?? false),
        advised: extras.includes(item),
        ...(fitted.isCurrent[index] === 1 && { current: true as const }),
      }))
      .filter(({ share, advised, current }) => share > 0 || advised || current)
      .sort((a, b) => b.share - a.share),
    frontier,
    smallestAsGood: smallest.added,
    smallestAsGoodRemoves: smallest.removed,
    gains,
  };
  return {
    ...figures,
    readings: sentencesOf(problem, figures),
    warnings: warningsOf(model, figures, sampling, replicates),
  };
}

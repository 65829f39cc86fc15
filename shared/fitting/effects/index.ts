// Which of a segment's effects apply to its utility.
import type { Finding, SegmentMaximum } from '#shared/estimation/statistics/estimates.ts';
import type { VariancesOf } from '#shared/estimation/statistics/variances.ts';
import type { Effects } from '#shared/models/effects.ts';
import type { SegmentFit } from '#shared/models/fit-summary.ts';
import type { FitPlan } from '../plan.ts';
import { elasticitiesOf } from './elasticities.ts';
import { figuresAt, isSupported } from './figures.ts';
import { partWorths, willingnessToPay } from './worths.ts';

interface Estimated extends Pick<SegmentFit, 'shares'> {
  findings: Finding[];
  variancesOf: VariancesOf | undefined;
}

export function effectsOf(
  { data, formula, settings }: FitPlan,
  { segment, maximum: { parameters } }: SegmentMaximum,
  { findings, variancesOf, shares }: Estimated,
): Effects {
  const coefficients = findings.filter(({ estimate }) => estimate.role === 'attribute');
  const figureOf = figuresAt(parameters, variancesOf);
  const isConjoint =
    formula.isUnlabelled ||
    settings.constants === false ||
    formula.columns.some(({ levels, isOfPerson }) => levels && !isOfPerson);
  // Constants of places say nothing of a product, and those in different nests cannot be compared.
  const constants = findings.filter(({ estimate }) => estimate.role === 'item');
  const areLevels =
    !formula.isUnlabelled && new Set(constants.map(({ estimate }) => estimate.against)).size === 1;
  const worths = isConjoint
    ? partWorths(formula, coefficients, areLevels ? constants : [], figureOf)
    : [];
  const elasticities = elasticitiesOf(data, formula, segment, {
    parameters,
    coefficients: coefficients.map((each) => (isSupported(each) ? each.estimate.value : null)),
    shares: shares.map(({ predicted }) => predicted),
  });
  return {
    ...(formula.price !== undefined && {
      willingnessToPay: willingnessToPay(formula, coefficients, figureOf),
    }),
    ...(worths.length > 0 && { partWorths: worths }),
    ...(elasticities.length > 0 && { elasticities }),
  };
}

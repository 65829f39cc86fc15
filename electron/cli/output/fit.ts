// A fit for people: what was fitted, how well, then each segment's estimates and shares.
import {
  CONFIDENCE_LEVEL,
  countSegments,
  type Estimate,
  type FitSummary,
  type Goodness,
  type SegmentFit,
} from '#shared/models/fit-summary.ts';
import { familyOf, type ChoiceModel } from '#shared/families/index.ts';
import { describeSimulation } from '#shared/families/mixed/words.ts';
import { describeClassesInWords } from '#shared/fitting/classes/words.ts';
import { countOf, formatCount, formatPercent, listNames, quote } from '#shared/support/text.ts';
import { formatFormula, partsOf } from '#shared/presentation/fit/formula.ts';
import { SIGNIFICANCE, significanceMark } from '#shared/presentation/fit/numbers.ts';
import { describePenalty } from '#shared/presentation/fit/sentences.ts';
import { robustLabel, statusWords } from '#shared/presentation/fit/tables.ts';
import { formatEffects } from './effects.ts';
import { formatWarnings } from './print.ts';
import { formatTable } from './table.ts';

const MOST_ROWS = 40;
const MOST_PULLS = 12;
const NOTHING = '-';

export function formatFit(model: ChoiceModel, fit: FitSummary, { all = false } = {}): string[] {
  return [
    formatHeading(model, fit),
    model.utility ? formatFormula(partsOf(model.utility, model.items, fit.reference)) : '',
    formatGoodness(fit),
    describeSimulation(fit) ?? '',
    ...describeClassesInWords(fit).map(({ name, size, tastes, people = [] }) =>
      [`${name}: ${size}`, tastes, people].flat().join('\n'),
    ),
    ...fit.segments.flatMap((segment) => [
      ...formatSegment(segment, fit, all),
      ...formatEffects(model, fit, segment),
    ]),
    [
      fit.segments[0].estimates.some(({ against }) => against !== null) &&
        familyOf(model).estimatesNote,
      `Robust errors ${fit.robustErrors === 'person' ? 'are clustered by person' : 'take each choice as independent'}. ` +
        `Marks are for the plain p: ${SIGNIFICANCE.map(([below, mark]) => `${mark} < ${below}`).join(', ')}.`,
      describePenalty(fit),
    ]
      .filter(Boolean)
      .join('\n'),
    formatWarnings(fit.warnings),
  ];
}

function formatHeading(model: ChoiceModel, fit: FitSummary): string {
  const rank = fit.rank === 'full' ? ' (full)' : fit.rank === null ? '' : ` (rank ${fit.rank})`;
  const attributes = fit.attributes.length > 0 ? ` with ${listNames(fit.attributes)}` : '';
  const segments = fit.segments.length > 1 ? ` in ${countSegments(fit)}` : '';
  const penalty = fit.ridge ? `Ridge ${fit.ridge}` : 'No penalty';
  const recipe =
    fit.epochs === null ? penalty : `The paper's method, ${countOf(fit.epochs, 'epoch')}`;
  const backend = fit.backend ? `; TensorFlow.js on ${fit.backend}` : '';
  return (
    `${familyOf(model).label}${rank}${attributes}: ${countOf(fit.observations, 'choice')} among ` +
    `${countOf(model.items.length, 'option')}${segments}.\n` +
    `${recipe}${backend}; seed ${fit.seed}. ${fit.converged ? 'Converged.' : 'Did not converge.'}`
  );
}

function formatGoodness(fit: FitSummary): string {
  const row = (name: string, goodness: Goodness): string[] => [
    name,
    formatCount(goodness.observations),
    goodness.logLikelihood.toFixed(3),
    goodness.equalSharesLogLikelihood.toFixed(3),
    String(goodness.parameters),
    goodness.rhoSquared.toFixed(4),
    goodness.adjustedRhoSquared.toFixed(4),
    goodness.aic.toFixed(1),
    goodness.bic.toFixed(1),
  ];
  const rows = fit.segments.map((segment) => row(segment.name, segment));
  return formatTable(
    ['Segment', 'Choices', 'Log-likelihood', 'Equal shares', 'df', 'ρ²', 'Adj. ρ²', 'AIC', 'BIC'],
    rows.length > 1 ? [...rows, row('Total', fit)] : rows,
  );
}

function formatSegment(segment: SegmentFit, fit: FitSummary, all: boolean): string[] {
  const { estimates, shares, starts } = segment;
  const facts = [
    countOf(segment.choiceSets, 'distinct set'),
    segment.people !== null && countOf(segment.people, 'person', 'people'),
    `${segment.converged ? 'converged' : 'stopped'} after ${countOf(segment.iterations, 'iteration')}`,
    starts > 1 && `${segment.startsAtBest} of ${starts} starts reached the best`,
  ].filter(Boolean);
  const first = <Row>(rows: Row[], most: number): Row[] => (all ? rows : rows.slice(0, most));

  const withRole = (...roles: Estimate['role'][]): Estimate[] =>
    estimates.filter(({ role }) => roles.includes(role));
  const main = [
    ...first(withRole('item', 'nest', 'aspect'), MOST_ROWS),
    ...withRole('attribute', 'sd', 'lambda'),
  ];
  const clearest = withRole('pull')
    .filter(({ status }) => all || status === 'estimated')
    .sort((a, b) => (a.pValue ?? 1) - (b.pValue ?? 1));
  const pulls = first(clearest, MOST_PULLS);
  const shownShares = first(shares, MOST_ROWS);
  const hidden = estimates.length - main.length - pulls.length + shares.length - shownShares.length;
  return [
    `Segment ${quote(segment.name)}: ${facts.join(', ')}.`,
    formatEstimates('Term', main, fit),
    pulls.length > 0 ? formatEstimates('Pull, clearest first', pulls, fit) : '',
    formatTable(
      ['Option', 'Offered', 'Chosen', 'Predicted'],
      shownShares.map(({ item, offered, observed, predicted }) => [
        item,
        ...[offered, observed, predicted].map((share) => formatPercent(share)),
      ]),
    ),
    hidden > 0 ? `--all shows ${countOf(hidden, 'more row')}.` : '',
  ];
}

function formatEstimates(title: string, estimates: Estimate[], fit: FitSummary): string {
  // Where the reference has its own row and serves for all, a column would only repeat it.
  const showsAgainst =
    estimates.some(({ role }) => role === 'pull' || role === 'nest') ||
    (estimates.some(({ against }) => against !== null) &&
      !estimates.some(({ status }) => status === 'reference'));
  const level = formatPercent(CONFIDENCE_LEVEL, 0);
  const head = [
    'Estimate',
    'Std. err.',
    `${level} from`,
    'to',
    'z',
    'p',
    `${robustLabel(fit)} err.`,
    'p',
    '',
  ];
  return formatTable(
    [title, ...(showsAgainst ? ['Against'] : []), ...head],
    estimates.map((estimate) => [
      estimate.name,
      ...(showsAgainst ? [estimate.against ?? ''] : []),
      ...estimateCells(estimate),
    ]),
  );
}

function estimateCells(estimate: Estimate): string[] {
  const { value, standardError, interval, pValue, status, role } = estimate;
  const figures = [standardError, ...(interval ?? [null, null])].map(formatFigure);
  // A λ is tested against 1 as a logarithm, whose error is the λ's relative error.
  const distance = role === 'lambda' ? value * Math.log(value) : value;
  const cells = [
    ...figures,
    standardError ? (distance / standardError).toFixed(2) : NOTHING,
    formatP(pValue),
    formatFigure(estimate.robustStandardError),
    formatP(estimate.robustPValue),
  ];
  return [
    formatFigure(value),
    ...(status === 'estimated' ? cells : cells.map(() => NOTHING)),
    statusWords[status] ?? significanceMark(pValue),
  ];
}

/** Five decimals, so that the points line up, unless that would hide a value or crowd it. */
function formatFigure(value: number | null): string {
  if (value === null) return NOTHING;
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-4 && size < 1e5) ? value.toFixed(5) : value.toExponential(2);
}

function formatP(pValue: number | null): string {
  if (pValue === null) return NOTHING;
  return pValue < 0.001 ? '<0.001' : pValue.toFixed(3);
}

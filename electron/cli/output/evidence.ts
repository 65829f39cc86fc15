// A comparison and a bootstrap for people, as paragraphs: the sentences, the tables, the caveats.
import type { BootstrapResult, Interval } from '#shared/evidence/bootstrap/bootstrap.ts';
import type { Comparison, LikelihoodRatioTest } from '#shared/evidence/comparison/comparison.ts';
import { countOf, formatNumber, formatPercent } from '#shared/support/text.ts';
import { formatChanges } from './cells.ts';
import { formatWarnings } from './print.ts';
import { formatTable } from './table.ts';

export function formatComparison(comparison: Comparison): string[] {
  const { candidates, recommended, observations, folds, foldsBy } = comparison;
  const table = formatTable(
    ['Model', 'Ridge', 'Parameters', 'Held out', 'Behind', 'Std. error', 'Hits', 'AIC', 'BIC', ''],
    candidates.map((candidate, index) => [
      candidate.label,
      String(candidate.settings.ridge),
      String(candidate.parameters),
      ...[candidate.heldOutLogLikelihood, candidate.behindBest, candidate.standardError].map(
        (value) => value.toFixed(1),
      ),
      formatPercent(candidate.hitRate),
      candidate.aic.toFixed(1),
      candidate.bic.toFixed(1),
      index === recommended ? 'recommended' : candidate.withinNoise ? 'within noise' : '',
    ]),
  );
  return [
    comparison.reading,
    table,
    `Held out: the log-likelihood of ${countOf(observations, 'choice')} in ${folds} folds by ${foldsBy}. Higher is better.`,
    ...comparison.tests.map(formatTest),
    formatWarnings(comparison.warnings),
  ];
}

function formatTest(test: LikelihoodRatioTest): string {
  const { question, reading, statistic, degreesOfFreedom, designEffect, pValue } = test;
  if (pValue === null) return `${question}\n${reading}`;
  const corrections = [
    ['design effect', designEffect],
    ['Bartlett factor', test.bartlettFactor],
  ] as const;
  const design = corrections
    .map(([name, factor]) => (factor === 1 ? '' : `, ${name} ${formatNumber(factor, 3)}`))
    .join('');
  const degrees = countOf(degreesOfFreedom, 'degree');
  return `${question}\n${reading}\nLikelihood ratio ${statistic.toFixed(1)} on ${degrees} of freedom${design}.`;
}

export function formatBootstrap(summary: BootstrapResult): string[] {
  const { readings, inclusion, frontier, settings, resampledBy } = summary;
  const cellsOf = ({ estimate, low, high }: Interval): string[] =>
    [estimate, low, high].map((value) => formatNumber(value, 3));
  const items = formatTable(
    ['Option', 'In the best set', ''],
    inclusion.map(({ item, share, advised, current }) => [
      item,
      formatPercent(share),
      current ? (advised ? 'kept' : 'dropped') : advised ? 'advised' : '',
    ]),
  );
  const sets = formatTable(
    ['Size', 'Gain', 'From', 'To', 'Against the advice', 'Set'],
    frontier.map(({ added, removed = [], gain, asGoodAsAdvised }, index) => [
      String(added.length + removed.length),
      ...cellsOf(gain),
      index === frontier.length - 1 ? 'advised' : asGoodAsAdvised ? 'about as good' : 'worse',
      formatChanges({ added, removed }),
    ]),
  );
  return [
    [readings.gain, readings.stability, readings.smallest].join('\n'),
    inclusion.length > 0 ? items : '',
    frontier.length > 1 ? sets : '',
    `Resampled by ${resampledBy}, with seed ${settings.seed}. ${readings.caveat}`,
    formatWarnings(summary.warnings),
  ];
}

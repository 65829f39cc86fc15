// Ranks the candidates by their held-out log-likelihood, and recommends the simplest one that the
// best does not clearly beat.
import type { Warning } from '../../support/errors.ts';
import { sum } from '../../support/numbers.ts';
import { countOf, formatNumber, listNames } from '../../support/text.ts';
import { informationCriteria } from '../../estimation/statistics/criteria.ts';
import type { CandidateScore, Comparison } from './comparison.ts';
import type { Fit, Plan } from './fits.ts';
import { leadOf } from './held-out.ts';
import { findsContextEffects, likelihoodRatioTests, TESTED } from './likelihood-ratio.ts';

/** A gap of up to this many standard errors is noise. */
const NOISE_IN_STANDARD_ERRORS = 2;
/** Fits of the same model differ by this share of the log-likelihood through rounding alone. */
const ROUNDING = 1e-7;

const WEAK_CONTEXT: Warning = {
  code: 'weak-context-effects',
  message:
    'The test finds context effects, but they help prediction too little to be told from noise. Keep a CDM if your question turns on them, as Promotion does.',
};

export function summariseComparison(plan: Plan, steps: readonly Fit[][]): Comparison {
  const fits = steps.flat();
  const candidates = scoresOf(plan, fits).sort((a, b) => a.behindBest - b.behindBest);
  const [simplest] = candidates
    .filter(({ withinNoise }) => withinNoise)
    .sort((a, b) => a.parameters - b.parameters);
  const ratioFits = fits.filter((fit) => fit.role !== 'whole' && fit.role !== 'fold');
  const skipped = ratioFits
    .filter((fit) => fit.role === 'skipped')
    .slice(0, 1)
    .map(({ reason }) => ({
      code: 'test-skipped',
      message: `Context effects were not tested. ${reason}`,
    }));
  const tests = likelihoodRatioTests(ratioFits, plan.observations);
  const overlooksContext =
    simplest.settings.kind === TESTED.plain.kind &&
    candidates.some(({ settings }) => settings.kind === TESTED.context.kind) &&
    findsContextEffects(tests);
  return {
    settings: plan.settings,
    observations: plan.observations,
    folds: plan.settings.folds,
    foldsBy: plan.foldsBy,
    candidates,
    recommended: candidates.indexOf(simplest),
    reading: recommendationOf(simplest, candidates) + classesByBic(candidates),
    tests,
    warnings: [
      ...plan.warnings,
      ...skipped,
      ...(overlooksContext ? [WEAK_CONTEXT] : []),
      ...warningsOf(candidates),
    ],
  };
}

function scoresOf(plan: Plan, fits: readonly Fit[]): CandidateScore[] {
  const folds = plan.candidates.map((_, index) =>
    fits.filter((fit) => fit.role === 'fold').filter(({ candidate }) => candidate === index),
  );
  const totals = folds.map((own) => sum(own.map(({ logLikelihood }) => logLikelihood)));
  const best = totals.indexOf(Math.max(...totals));
  return fits
    .filter((fit) => fit.role === 'whole')
    .map(({ candidate, logLikelihood, parameters, converged }) => {
      const { lead: behindBest, standardError } = leadOf(folds[best], folds[candidate], plan.units);
      return {
        ...plan.candidates[candidate],
        parameters,
        logLikelihood,
        ...informationCriteria(logLikelihood, parameters, plan.observations),
        converged: converged && folds[candidate].every((fold) => fold.converged),
        heldOutLogLikelihood: totals[candidate],
        hitRate: sum(folds[candidate].map(({ hits }) => hits)) / plan.totalWeight,
        behindBest,
        standardError,
        withinNoise:
          behindBest <= NOISE_IN_STANDARD_ERRORS * standardError - ROUNDING * totals[best],
      };
    });
}

function recommendationOf(
  recommended: CandidateScore,
  candidates: readonly CandidateScore[],
): string {
  const [best] = candidates;
  const advice = `Use the ${nameOf(recommended)} with a ridge of ${recommended.settings.ridge}`;
  if (candidates.length === 1) return `${advice}: it is the only model that was tried.`;
  if (recommended !== best) {
    return (
      `${advice}: it predicts held-out choices about as well as the best, the ${nameOf(best)}, ` +
      `with ${countOf(recommended.parameters, 'parameter')} against ${best.parameters}.`
    );
  }
  const simpler = candidates.find(({ parameters }) => parameters < best.parameters);
  if (!simpler) return `${advice}: it predicts held-out choices best, and none is simpler.`;
  return (
    `${advice}: it predicts held-out choices best, and the nearest simpler model, the ` +
    `${nameOf(simpler)}, is ${formatNumber(simpler.behindBest, 3)} behind in log-likelihood ` +
    `(standard error ${formatNumber(simpler.standardError, 2)}).`
  );
}

/** The number of classes is customarily chosen by BIC, so that verdict is given too. */
function classesByBic(candidates: readonly CandidateScore[]): string {
  const counted = candidates.filter(({ settings }) => settings.classes !== undefined);
  if (counted.length === 0) return '';
  const countOfClasses = ({ settings }: CandidateScore): number => settings.classes ?? 1;
  const best = countOfClasses(counted.reduce((a, b) => (b.bic < a.bic ? b : a)));
  const isMost = best === Math.max(...counted.map(countOfClasses));
  return ` BIC favours ${countOf(best, 'class', 'classes')}${isMost ? ', the most that were tried' : ''}.`;
}

/** A label inside a sentence. */
function nameOf({ label }: CandidateScore): string {
  return label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

function warningsOf(candidates: readonly CandidateScore[]): Warning[] {
  const stuck = [...new Set(candidates.filter(({ converged }) => !converged).map(nameOf))];
  if (stuck.length === 0) return [];
  const message = `Some fits of the ${listNames(stuck)} did not converge, so their scores may be off. A larger ridge usually helps.`;
  return [{ code: 'not-converged', message }];
}

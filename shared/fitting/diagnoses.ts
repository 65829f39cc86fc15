// What is wrong with a fit, in words that name the items or columns at fault.
import type { Warning } from '../support/errors.ts';
import type { Estimate } from '../models/fit-summary.ts';
import { listItems } from '../models/items.ts';
import {
  capitalise,
  countOf,
  formatCount,
  formatNumber,
  listNames,
  quote,
} from '../support/text.ts';
import type { FitPlan } from './plan.ts';
import { penaltyWarnings } from './penalty.ts';
import { diagnoseFormula, doubtfulPrice, idleTerms, type Fault } from './term-diagnoses.ts';
import { isLoneMaximum } from '../estimation/starts.ts';
import { largestMagnitude } from '../estimation/vectors.ts';
import { groupsOf } from '../estimation/statistics/win-graph.ts';
import type { Finding, SegmentMaximum } from '../estimation/statistics/estimates.ts';
import { MAX_INFORMATION } from '../estimation/statistics/identification.ts';
import type { DescribedSegment } from './describe.ts';

const FEWEST_CHOICES = 30;
const CHOICES_PER_PARAMETER = 10;
const FEWEST_PEOPLE = 30;
/** In standard errors. */
const MOST_SIMULATION_ERROR = 0.9;
/** A factor of a pull, or a log-weight, of this size is on its way to infinity. */
const RUNAWAY_PARAMETER = 15;

interface Case extends SegmentMaximum, DescribedSegment {
  plan: FitPlan;
  /** The items with a constant for which a test holds. */
  itemsWhere(test: (item: number) => boolean): number[];
  nameItems(items: number[]): string;
}

/** Each gives its messages, which follow "In the segment …, " where there are several segments. */
const diagnoses: [code: string, diagnose: (fit: Case) => (string | Fault)[]][] = [
  ['not-converged', notConverged],
  ['local-maxima', loneMaximum],
  ['never-offered', neverOffered],
  ['never-chosen', neverOrAlwaysChosen],
  ['never-chosen', neverBeaten],
  ['not-identified', neverCompared],
  ['not-identified', idleTerms],
  ['not-identified', inseparable],
  ['not-identified', runaways],
  ['doubtful-price', doubtfulPrice],
  ['small-segment', tooFewChoices],
  ['few-people', tooFewPeople],
  ['few-draws', tooFewDraws],
  ['no-standard-errors', tooLarge],
];

export function faultsOf(
  plan: FitPlan,
  fit: SegmentMaximum,
  described: DescribedSegment,
): Warning[] {
  const { items } = plan.data;
  const subject: Case = {
    ...fit,
    ...described,
    plan,
    itemsWhere: (test) => plan.constants.filter(test),
    nameItems: (indexes) => listItems(items, indexes),
  };
  const general = diagnoses.flatMap(([code, diagnose]) =>
    diagnose(subject).map((fault) => ({
      code,
      ...(typeof fault === 'string' ? { message: fault } : fault),
    })),
  );
  const { form } = fit.segment.likelihood;
  const own = form.faults?.(fit.maximum.parameters, described.summary.estimates) ?? [];
  return [...general, ...own];
}

export function placeFault({ data }: FitPlan, segment: string, fault: Warning): Warning {
  const message =
    data.segments.length > 1
      ? `In the segment ${quote(segment)}, ${fault.message}`
      : capitalise(fault.message);
  return { ...fault, message };
}

export function diagnoseData(plan: FitPlan): Warning[] {
  const { data, settings, penaltyScales } = plan;
  const penalty = settings.method === 'paper' ? [] : penaltyWarnings(penaltyScales, settings.ridge);
  const warnings = [...diagnoseFormula(plan), ...penalty];
  if (data.weight.every((value) => value === 1)) return warnings;
  const message =
    'The choices are weighted. Plain standard errors, AIC and BIC take a weight as a number of ' +
    'choices; for sampling weights, rely on the robust errors.';
  return [...warnings, { code: 'weighted', message }];
}

function was(subjects: unknown[]): string {
  return subjects.length === 1 ? 'was' : 'were';
}

function notConverged({ plan, maximum }: Case): string[] {
  if (maximum.converged) return [];
  const { method, epochs } = plan.settings;
  return [
    method === 'paper'
      ? `the paper's method stopped after its ${countOf(epochs, 'epoch')}, short of the exact maximum. The default method goes on to it.`
      : `the fit stopped after ${countOf(maximum.iterations, 'iteration')} with a gradient norm of ` +
        `${formatNumber(maximum.gradientNorm, 2)}, short of a maximum. Try a larger ridge or a simpler model.`,
  ];
}

function loneMaximum({ maximum }: Case): string[] {
  if (!isLoneMaximum(maximum)) return [];
  return [
    `only one of ${maximum.starts} starts reached the best fit, so another seed may find a better ` +
      'one. A larger ridge or a simpler model has fewer local maxima.',
  ];
}

function neverOffered({ wins, itemsWhere, nameItems }: Case): string[] {
  const items = itemsWhere((item) => !wins.wasOffered[item]);
  if (items.length === 0) return [];
  return [
    `${nameItems(items)} ${was(items)} never offered. What the model says of ` +
      `${items.length === 1 ? 'it' : 'them'} is a placeholder, not an estimate.`,
  ];
}

function neverOrAlwaysChosen({ wins, itemsWhere, nameItems }: Case): string[] {
  const { wasOffered, wasChosen, wasPassedOver } = wins;
  const describe = (happened: boolean[], what: string, direction: string): string[] => {
    const items = itemsWhere((item) => wasOffered[item] && !happened[item]);
    if (items.length === 0) return [];
    return [
      `${nameItems(items)} ${was(items)} ${what}. The data cannot say how ${direction} such a ` +
        'utility is, and only the penalty keeps it finite.',
    ];
  };
  return [
    ...describe(wasChosen, 'offered but never chosen', 'low'),
    ...describe(wasPassedOver, 'always chosen when offered', 'high'),
  ];
}

function neverBeaten({ wins, itemsWhere, nameItems }: Case): string[] {
  const { wasChosen, wasPassedOver, islands, tiers } = wins;
  const contested = itemsWhere((item) => wasChosen[item] && wasPassedOver[item]);
  return groupsOf(islands, contested)
    .map((island) => groupsOf(tiers, island))
    .filter((groups) => groups.length > 1)
    .slice(0, 3)
    .map(([top, ...rest]) => {
      const losers = rest.flat();
      return (
        `${nameItems(losers)} ${was(losers)} never chosen over ${nameItems(top)}. The data cannot ` +
        'say how wide that gap is, and only the penalty keeps it finite.'
      );
    });
}

function neverCompared({ wins, itemsWhere, nameItems }: Case): string[] {
  const offered = itemsWhere((item) => wins.wasOffered[item]);
  const groups = groupsOf(wins.islands, offered).map((group) => `{${nameItems(group)}}`);
  if (groups.length < 2) return [];
  return [
    `the groups ${listNames(groups, 4)} were never offered together, so the data cannot compare ` +
      'an option of one with an option of another.',
  ];
}

function namesOf(findings: Finding[], most = 8): string {
  return listNames(
    findings.map(({ estimate }) => quote(estimate.name)),
    most,
  );
}

function withStatus(findings: Finding[], status: Estimate['status']): Finding[] {
  return findings.filter(({ estimate }) => estimate.status === status);
}

/** Leaves out what a warning about single items or groups of them has already explained. */
function unexplained(findings: Finding[], labels: number[]): Finding[] {
  return findings.filter(({ contrast: { items } }) =>
    items.every((item) => labels[item] === labels[items[0]]),
  );
}

function inseparable({ findings, wins }: Case): string[] {
  const open = unexplained(withStatus(findings, 'not-identified'), wins.islands);
  const pulls = open.filter(({ estimate }) => estimate.role === 'pull');
  const others = open.filter(
    ({ estimate }) => !['pull', 'attribute', 'lambda'].includes(estimate.role),
  );
  const all = findings.filter(({ estimate }) => estimate.role === 'pull').length;
  return [
    others.length > 0 &&
      `the offered sets do not identify ${namesOf(others)}: other values fit equally well.`,
    pulls.length > 0 &&
      `the offered sets cannot separate ${pulls.length} of the ${countOf(all, 'pull')} ` +
        `(${namesOf(pulls, 4)}). Equally good fits disagree on sets that nobody faced.`,
  ].filter((text) => text !== false);
}

function runaways({ findings, wins, segment, maximum }: Case): string[] {
  const unbounded = unexplained(withStatus(findings, 'unbounded'), wins.tiers);
  if (unbounded.length > 0) {
    return [
      `the data sets no limit to ${namesOf(unbounded, 4)}: the fit keeps improving as some ` +
        'probabilities or weights go to 0, and only the penalty stops it.',
    ];
  }
  const { concave, form } = segment.likelihood;
  if (concave || largestMagnitude(maximum.parameters.subarray(0, form.size)) < RUNAWAY_PARAMETER)
    return [];
  return [
    'the fit keeps improving, ever more slowly, as its parameters grow. Predictions for sets that ' +
      'nobody faced can be extreme. A ridge above 0 prevents this.',
  ];
}

function tooFewChoices({ summary: { observations, parameters } }: Case): string[] {
  const needed = Math.max(FEWEST_CHOICES, CHOICES_PER_PARAMETER * parameters);
  if (observations >= needed) return [];
  return [
    `the data is thin: ${countOf(observations, 'choice')} for ${countOf(parameters, 'parameter')}, ` +
      `where reliable estimates and errors need about ${formatCount(needed)}. ` +
      'Merge small segments or fit a simpler model.',
  ];
}

function tooFewPeople({ summary: { people } }: Case): string[] {
  if (people === null || people >= FEWEST_PEOPLE) return [];
  return [
    `the choices come from ${countOf(people, 'person', 'people')}. Errors clustered by person ` +
      `need about ${FEWEST_PEOPLE}, and are too small with fewer.`,
  ];
}

function tooFewDraws({ summary: { simulation } }: Case): string[] {
  if (!simulation || simulation.largestError <= MOST_SIMULATION_ERROR) return [];
  return [
    `with ${countOf(simulation.draws, 'draw')}, the simulation moves an estimate by about ` +
      `${formatNumber(simulation.largestError, 2)} standard errors. Use more draws.`,
  ];
}

function tooLarge({ hasErrors }: Case): string[] {
  if (hasErrors) return [];
  return [
    `the model is too large for standard errors, whose limit is ` +
      `${countOf(MAX_INFORMATION.parameters, 'parameter')} (fewer with very large sets). ` +
      'AIC and BIC use an upper limit for the degrees of freedom.',
  ];
}

// Each class is described as a segment would be whose people belong to it in part. Its errors come
// from the whole model, so they allow for not knowing who is in which class.
import { Cholesky } from '#shared/estimation/cholesky.ts';
import { scoreProducts } from '#shared/estimation/information.ts';
import { sampleOf } from '#shared/estimation/likelihood.ts';
import type { Maximum } from '#shared/estimation/maximum.ts';
import { identify } from '#shared/estimation/statistics/identification.ts';
import { variancesAt, type VariancesOf } from '#shared/estimation/statistics/variances.ts';
import { dot } from '#shared/estimation/vectors.ts';
import type { SegmentFit } from '#shared/models/fit-summary.ts';
import { casesByPerson } from '#shared/specification/sets.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { describeSegment, goodnessOf, type FittedSegments } from '../describe.ts';
import { faultsOf } from '../diagnoses.ts';
import { diagnoseClasses, type Obstacle } from './diagnoses.ts';
import { classNames, writeClasses, type Classed } from './segments.ts';

const RANK_TOLERANCE = 1e-9;

/** A share for each class but one, and each class's own parameters. */
export function classesRank({ plan, index, likelihood: { within, count } }: Classed): number {
  return count * (identify(within, plan.segments[index].sample).rank + 1) - 1;
}

export function describeClasses(classed: Classed, maximum: Maximum): FittedSegments {
  const { plan, index, likelihood } = classed;
  const { data, reference } = plan;
  const { sets, sample } = plan.segments[index];
  const { parameters } = maximum;
  const { posteriors, logLikelihoods } = likelihood.memberships(parameters, sample);
  const { weights } = likelihood.panel.weigh(sample);
  const { obstacle, variancesOf } = uncertaintyOf(classed, maximum);
  const shares = likelihood.shares(parameters);
  const samples = posteriors.map((posterior) => {
    const counts = data.count.slice();
    sets.cases.forEach(
      (choice, at) => (counts[choice] *= posterior[likelihood.panel.personOf[at]]),
    );
    return sampleOf(data, sets, counts);
  });
  const choices = wholeParts(
    samples.map(({ observations }) => observations),
    sample.observations,
  );
  const people = wholeParts(posteriors.map(sum), weights.length);

  const classes = classNames(classed).map((name, place) => {
    const members = posteriors[place].map((probability, person) => probability * weights[person]);
    const fit = {
      segment: { name, sets, likelihood: likelihood.within, sample: samples[place] },
      ridge: plan.settings.ridge,
      maximum: { ...maximum, parameters: likelihood.partOf(parameters, place) },
      reference,
      wins: plan.wins[index],
      variancesOf(gradient: Float64Array) {
        const whole = new Float64Array(likelihood.size);
        likelihood.partOf(whole, place).set(gradient);
        return variancesOf(whole);
      },
    };
    const described = describeSegment(plan, fit);
    const byLogits = new Float64Array(likelihood.size);
    shares.forEach((share, other) => {
      byLogits[likelihood.logitOf(other)] = shares[place] * (Number(other === place) - share);
    });
    const shareVariance = variancesOf(byLogits)?.variance ?? Infinity;
    const summary: SegmentFit = {
      ...described.summary,
      ...goodnessOf({
        ...described.summary,
        logLikelihood: dot(members, logLikelihoods),
        observations: choices[place],
        parameters: described.summary.parameters + Math.min(place, 1),
      }),
      people: data.person && people[place],
      share: shares[place],
      shareStandardError: Number.isFinite(shareVariance) ? Math.sqrt(shareVariance) : null,
      certainty: dot(members, posteriors[place]) / (sum(members) || 1),
    };
    return {
      summary,
      seenSets: described.seenSets,
      faults: faultsOf(plan, fit, { ...described, summary }),
    };
  });
  return {
    summaries: classes.map(({ summary }) => summary),
    written: writeClasses(classed, parameters).map((segment, place) => ({
      ...segment,
      seenSets: classes[place].seenSets,
    })),
    faults: diagnoseClasses(classes, obstacle),
  };
}

/** What cannot be told apart makes the people's scores dependent, at a maximum or anywhere else. */
function uncertaintyOf(
  classed: Classed,
  maximum: Maximum,
): { obstacle?: Obstacle; variancesOf: VariancesOf } {
  const { plan, index, likelihood } = classed;
  const { sets, sample } = plan.segments[index];
  const { panel, within } = likelihood;
  const choseOnce = panel.choices.every((choices) => choices <= 1);
  if (choseOnce && within.columns.length === 0)
    return { obstacle: 'nothing-to-go-on', variancesOf: () => null };
  const products = scoreProducts(likelihood, maximum.parameters, sample, panel.people);
  const scores = new Cholesky(products, RANK_TOLERANCE);
  const whole = { segment: { sets, sample, likelihood }, ridge: plan.settings.ridge, maximum };
  const variancesOf = variancesAt(whole, casesByPerson(plan.data, sets));
  if (scores.rank >= classesRank(classed))
    return { obstacle: choseOnce ? 'one-choice' : undefined, variancesOf };
  return {
    obstacle: 'too-many',
    variancesOf: (gradient) =>
      scores.inverseForm(gradient) === null ? null : variancesOf(gradient),
  };
}

/** Rounding the running total keeps the sum exact. */
function wholeParts(parts: number[], total: number): number[] {
  const upTo = (end: number): number =>
    end === parts.length ? total : Math.min(total, Math.round(sum(parts.slice(0, end))));
  return range(parts.length).map((place) => upTo(place + 1) - upTo(place));
}

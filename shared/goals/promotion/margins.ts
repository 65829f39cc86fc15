// A segment's margin, the target's share less its best rival's, says what the count of wins cannot.
import { logProbabilitiesOf, type Instance } from '../../optimization/instance.ts';
import type { LogProbabilities } from '../../optimization/measure.ts';
import type { Change, Claim, Nearness } from '../goal.ts';
import { leadOf, SegmentsWon, TIE_MARGIN } from './measure.ts';

/** By the target's odds against its rival, since a margin also shrinks when people leave the base. */
export function nearness(instance: Instance): Nearness | null {
  const { targetPlace } = SegmentsWon.of(instance);
  const missed = segmentsWhere(instance, logProbabilitiesOf(instance, instance.current), false);
  if (missed.length === 0) return null;
  const leadsOf = (outcome: LogProbabilities): number[] =>
    missed.map((segment) => leadOf(outcome[segment], targetPlace));
  const value = (outcome: LogProbabilities): number => Math.max(...leadsOf(outcome));
  return {
    measure: { name: 'nearest lead', sign: -1, reads: [], leastLoss: -Infinity, value },
    describe(extras) {
      const outcome = logProbabilitiesOf(instance, extras);
      const nearest = missed[leadsOf(outcome).indexOf(value(outcome))];
      const segment = instance.model.segments[nearest].name;
      return { segment, margin: marginOf(outcome[nearest], targetPlace) };
    },
  };
}

/** In each segment that is won over, the target must be seen to trail today, and then to lead. */
export function claims({ instance, before, after }: Change): Claim[] {
  const { measure, model, problem } = instance;
  if (!(measure.value(after) > measure.value(before))) return [];
  const { targetPlace } = SegmentsWon.of(instance);
  const missed = segmentsWhere(instance, before, false);
  const won = segmentsWhere(instance, after, true).filter((segment) => missed.includes(segment));
  return won.flatMap((segment): Claim[] => {
    const where = `in ${model.segments[segment].name}`;
    return [
      {
        label: `${problem.target}'s deficit ${where} on today's menu`,
        figure: (seen) => -marginOf(seen.before[segment], targetPlace),
      },
      {
        label: `its lead ${where} on the advised menu`,
        figure: (seen) => marginOf(seen.after[segment], targetPlace),
      },
    ];
  });
}

function segmentsWhere(instance: Instance, outcome: LogProbabilities, isWon: boolean): number[] {
  const { targetPlace, weights } = SegmentsWon.of(instance);
  return outcome.flatMap((own, segment) => {
    const leads = leadOf(own, targetPlace) > TIE_MARGIN;
    return weights[segment] > 0 && leads === isWon ? segment : [];
  });
}

function marginOf(logProbabilities: Float64Array, targetPlace: number): number {
  const rivals = logProbabilities.filter((_, place) => place !== targetPlace);
  return Math.exp(logProbabilities[targetPlace]) - Math.exp(Math.max(...rivals));
}

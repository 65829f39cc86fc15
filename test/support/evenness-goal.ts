// A whole goal in one file, with no scorer and no special bound: keep the most chosen option's share
// of the market as low as it can be. Importing it registers it.
import type { Goal } from '#shared/goals/goal.ts';
import { goals } from '#shared/goals/index.ts';
import { Intervals } from '#shared/optimization/intervals.ts';
import { mean, range } from '#shared/support/numbers.ts';

const topShare = (segments: number, places: number, at: (segment, place) => number) =>
  Math.max(0, ...range(places).map((place) => mean(range(segments).map((one) => at(one, place)))));

class TopShareIntervals extends Intervals {
  protected bestCase() {
    const { segments, places, low, rounding } = this;
    return topShare(segments, places, (one, place) => low[one * places + place]) - rounding;
  }
}

const evenness: Goal = {
  sign: 1,
  takes: [],
  needs: { base: 1, segments: 1 },
  measure: ({ items, segments }, { base }) => ({
    name: 'evenness',
    sign: 1,
    reads: range(items.length).filter((item) => !base.includes(items[item])),
    leastLoss: 0,
    value: (logs) =>
      topShare(segments.length, items.length, (one, place) => Math.exp(logs[one][place])),
    intervals: (frame, rounding) => new TopShareIntervals(frame, rounding),
  }),
  words: {
    label: 'Spread the choices',
    question: 'Which menu spreads the choices most evenly?',
    title: () => 'Spread the choices',
    noun: () => 'the top share',
    definition: () => 'The top share is that of the option that is chosen most.',
  },
};

goals.evenness = evenness;

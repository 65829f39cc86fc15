// Agreement and Disagreement (Tomlinson and Benson, §3): the least and the most D.
import type { Change, Goal, GoalWords } from '../goal.ts';
import { listNames } from '../../support/text.ts';
import { amongStayers, disagreementMeasure, stayersDisagreement } from './measure.ts';

const SUM =
  'the sum, over pairs of segments and base options, of the gap in how often the two choose that option: 60% against 45% is 15 percentage points';

const words: Pick<GoalWords, 'noun' | 'definition' | 'hundredths' | 'loneBase'> = {
  hundredths: 'points',
  loneBase:
    'With one base option there is nothing to agree on: the value moves only as people leave that option. Pick at least two.',
  noun: ({ among }) => (among === 'stayers' ? 'disagreement among stayers' : 'disagreement'),
  definition: ({ among }) =>
    among === 'stayers'
      ? `Disagreement among stayers is ${SUM}, counting only those who choose a base option. Drawing people away from the base does not lower it.`
      : `Disagreement is ${SUM}. It also falls when people leave the base options, so read it beside the share that they keep.`,
};

function goalWith(sign: 1 | -1, ownWords: Pick<GoalWords, 'label' | 'question' | 'title'>): Goal {
  return {
    sign,
    takes: ['among'],
    needs: { base: 2, segments: 2 },
    measure: ({ segments }, { among }) =>
      disagreementMeasure(sign, segments.length, among === 'stayers'),
    words: { ...words, ...ownWords },
    warnings({ segments }) {
      const message =
        'The model has one segment, so disagreement is 0 whatever is added. Split the data into segments and fit again.';
      return segments.length > 1 ? [] : [{ code: 'one-segment', message }];
    },
    withoutLeavers: ({ after }: Change) => amongStayers(after),
    amongStayers: stayersDisagreement,
  };
}

export const agreement = goalWith(1, {
  label: 'Make the segments agree',
  question: 'Which menu makes segments agree?',
  title: ({ base }) => `Agree on ${listNames(base, 4)}`,
});

export const disagreement = goalWith(-1, {
  label: 'Set the segments apart',
  question: 'Which menu sets segments apart?',
  title: ({ base }) => `Disagree on ${listNames(base, 4)}`,
});

// Where classes cannot be relied on, in words.
import type { SegmentFit } from '#shared/models/fit-summary.ts';
import type { Warning } from '#shared/support/errors.ts';
import { formatPercent, listQuoted, quote } from '#shared/support/text.ts';

const SMALL_SHARE = 0.03;
/** Below this, a class's members are about as likely to be in another. */
const LEAST_CERTAINTY = 0.6;

export type Obstacle = 'nothing-to-go-on' | 'too-many' | 'one-choice';

const namePeople = { setting: 'person', when: 'If a column says who chose' };

/** They follow "In the segment …, " where the data has several. */
export function diagnoseClasses(
  classes: { summary: SegmentFit; faults: Warning[] }[],
  obstacle: Obstacle | undefined,
): Warning[] {
  const summaries = classes.map(({ summary }) => summary);
  const own = obstacle ? [obstacleWarning(obstacle, classes.length)] : weakClasses(summaries);
  const isExplained = ({ code }: Warning): boolean =>
    code === 'not-identified' && own.some((warning) => warning.code === code);
  const isShared = ({ message }: Warning): boolean =>
    classes.every(({ faults }) => faults.some((fault) => fault.message === message));
  const others = classes.flatMap(({ summary, faults }, place) =>
    faults.flatMap((fault) => {
      if (isShared(fault)) return place === 0 ? fault : [];
      return { ...fault, message: `for the class ${quote(summary.name)}, ${fault.message}` };
    }),
  );
  return [...own, ...others.filter((fault) => !isExplained(fault))];
}

function obstacleWarning(obstacle: Obstacle, count: number): Warning {
  const warnings: Record<Obstacle, Warning> = {
    'nothing-to-go-on': {
      code: 'not-identified',
      message:
        'the data cannot identify classes: each person made one choice, and the utility has no ' +
        'attributes. Quite other classes fit about as well, so these mean nothing.',
      remedies: [namePeople],
    },
    'too-many': {
      code: 'not-identified',
      message:
        `the data cannot identify ${count} classes: other shares and estimates fit as well. Some ` +
        'classes are alike or empty, or there are too few people or choices. Fit fewer classes.',
    },
    'one-choice': {
      code: 'weak-classes',
      message:
        "each person made one choice, so the classes rest on the logit's form alone, and are " +
        'barely identified. Finding classes takes several choices a person.',
      remedies: [namePeople],
    },
  };
  return warnings[obstacle];
}

function weakClasses(summaries: SegmentFit[]): Warning[] {
  const namesWhere = (test: (summary: SegmentFit) => boolean): string =>
    listQuoted(summaries.filter(test).map(({ name }) => name));
  const small = namesWhere(({ share = 1 }) => share < SMALL_SHARE);
  const vague = namesWhere(({ certainty = 1 }) => certainty < LEAST_CERTAINTY);
  return [
    small &&
      `under ${formatPercent(SMALL_SHARE, 0)} of people are in ${small}, which may be chance.`,
    vague && `people's choices hardly show who is in ${vague}.`,
  ].flatMap((text) =>
    text ? { code: 'weak-classes', message: `${text} Try fewer classes.` } : [],
  );
}

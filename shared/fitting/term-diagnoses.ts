// What is wrong with the terms of a utility, in words that name them.
import type { Finding, SegmentMaximum } from '../estimation/statistics/estimates.ts';
import type { Warning } from '../support/errors.ts';
import { listQuoted, quote } from '../support/text.ts';
import type { FitPlan } from './plan.ts';

const MOST_NAMED = 8;

/** Its message follows "In the segment …, ". */
export type Fault = Omit<Warning, 'code'>;

interface Subject extends Pick<SegmentMaximum, 'segment'> {
  plan: FitPlan;
  findings: Finding[];
}

export function idleTerms({ plan, segment, findings }: Subject): Fault[] {
  const ofPerson = plan.formula.columns.flatMap(({ name, isOfPerson }) => (isOfPerson ? name : []));
  const idle = segment.likelihood.columns.filter(
    ({ name }) => estimateOfTerm(findings, name)?.status === 'not-identified',
  );
  const flat = idle.filter(({ values }) => values.every((value) => value === values[0]));
  const personal = idle.filter(
    ({ column, item }) => item === undefined && ofPerson.includes(column),
  );
  const describe = (terms: typeof idle, words: (names: string) => string): Fault[] =>
    terms.length === 0
      ? []
      : [
          {
            message: words(
              listQuoted(
                terms.map(({ name }) => name),
                MOST_NAMED,
              ),
            ),
          },
        ];
  const byItem = {
    setting: 'byItem',
    value: [...new Set(personal.map(({ column }) => column))],
    when: 'For a coefficient for each option',
  };
  return [
    ...describe(
      personal,
      (names) =>
        `no effect can be estimated for ${names}: what describes the person is the same for all options of a set.`,
    ).map((fault) => ({ ...fault, remedies: [byItem] })),
    ...describe(
      flat.filter((term) => !personal.includes(term)),
      (names) =>
        `no effect can be estimated for ${names}: an attribute must differ between the options of a set.`,
    ),
    ...describe(
      idle.filter((term) => !flat.includes(term) && !personal.includes(term)),
      (names) =>
        `no separate effect can be estimated for ${names}: an attribute must not be ` +
        'collinear with others, or follow from which option it describes.',
    ),
  ];
}

/** Willingness to pay divides by the price's coefficient, which must be clearly below 0. */
export function doubtfulPrice({ plan: { formula }, findings }: Subject): Fault[] {
  const estimate = estimateOfTerm(findings, formula.price);
  const interval = estimate?.robustInterval ?? estimate?.interval;
  if (!estimate || !interval || interval[1] < 0) return [];
  const cause = interval[0] > 0 ? 'draws people' : 'does not clearly put people off';
  return [
    { message: `a higher ${quote(estimate.name)} ${cause}, so willingness to pay means little.` },
  ];
}

export function diagnoseFormula({ formula, settings }: FitPlan): Warning[] {
  const warnings: Warning[] = [];
  const single = formula.columns.filter(({ levels }) => levels && levels.length < 2);
  if (single.length > 0) {
    warnings.push({
      code: 'not-identified',
      message: `No effect can be estimated for ${listQuoted(single.map(({ name }) => name))}: an attribute needs at least two levels.`,
    });
  }
  if (formula.isUnlabelled && settings.constants !== false) {
    warnings.push({
      code: 'unlabelled',
      message:
        'The options are only places on a card, so their constants measure position and nothing else.',
      remedies: [
        formula.terms.length > 0
          ? { setting: 'noConstants', when: 'To fit without them' }
          : { setting: 'attributes', when: 'To fit what was offered' },
      ],
    });
  }
  return warnings;
}

function estimateOfTerm(findings: Finding[], term?: string): Finding['estimate'] | undefined {
  return findings.find(({ estimate }) => estimate.role === 'attribute' && estimate.name === term)
    ?.estimate;
}

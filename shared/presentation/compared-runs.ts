// Runs side by side: what each would offer and who would choose it first, how it was found last.
import { assess } from '../advice/assessment.ts';
import { extrasAfter } from '../advice/pose.ts';
import { verdictLabels } from '../advice/verdict.ts';
import { describeMenu, scaleOf, statusLabels, valueText } from '../advice/words.ts';
import type { RunSummary } from '../api/records.ts';
import type { ChoiceModel } from '../families/index.ts';
import type { Result } from '../optimization/result.ts';
import { restsOnUnidentified } from '../models/identified.ts';
import { marketShares } from '../models/predict.ts';
import { formatPercent } from '../support/text.ts';
import { methodFacts, questionFacts, type Facts } from './report/facts.ts';

const ABSENT = '—';

export interface ComparedSection {
  title: string;
  rows: { label: string; values: string[]; differs: boolean }[];
}

/** "Add A", "Drop A; add B" or "No change". */
export function describeChange(result: Pick<Result, 'added' | 'removed'>, most?: number): string {
  if (result.added === null || result.removed?.length) return describeMenu(result, most);
  return result.added.length > 0 ? `Add ${describeMenu(result, most)}` : 'No change';
}

export function compareRuns(runs: { run: RunSummary; model: ChoiceModel }[]): ComparedSection[] {
  const sections: Record<string, ((run: RunSummary, model: ChoiceModel) => Facts)[]> = {
    Menu: [menuFacts],
    'Shares of all choices, before and after': [shareFacts],
    Outcome: [valueFacts, statusFacts],
    Question: [
      ({ modelName, revision }) => [['Model', `${modelName}, revision ${revision}`]],
      questionFacts,
      ({ notes }) => (notes ? [['Notes', notes]] : []),
    ],
    Search: [methodFacts],
  };
  return Object.entries(sections)
    .map(([title, parts]) => ({
      title,
      rows: parts.flatMap((factsOf) =>
        aligned(runs.map(({ run, model }) => new Map(factsOf(run, model)))),
      ),
    }))
    .filter(({ rows }) => rows.length > 0);
}

function aligned(facts: Map<string, string>[]): ComparedSection['rows'] {
  return [...new Set(facts.flatMap((each) => [...each.keys()]))].map((label) => {
    const values = facts.map((each) => each.get(label) ?? ABSENT);
    return { label, values, differs: new Set(values).size > 1 };
  });
}

function menuFacts({ problem, result }: RunSummary): Facts {
  const extras = extrasAfter(problem, result);
  return [
    ['Change', describeChange(result)],
    ['Then on offer', extras ? [...problem.base, ...extras].join(', ') : ABSENT],
  ];
}

function shareFacts({ problem, result }: RunSummary, model: ChoiceModel): Facts {
  const extras = extrasAfter(problem, result);
  if (!extras) return [];
  const { items, added, removed, segments } = assess(model, problem, extras);
  const [before, after] = (['before', 'after'] as const).map((when) =>
    marketShares(
      model,
      segments.map((segment) => segment[when].probabilities),
    ),
  );
  return items.map((item, at) => {
    const from = added.includes(item) ? 'not offered' : formatPercent(before[at]);
    return [item, `${from} → ${removed.includes(item) ? 'dropped' : formatPercent(after[at])}`];
  });
}

function valueFacts({ problem, result }: RunSummary): Facts {
  const { baseline, value } = result;
  const doubt = restsOnUnidentified(result) ? ' (not identified)' : '';
  const scale = scaleOf(problem);
  const after = value === null ? 'no answer' : valueText(scale, value);
  return [[scale.label, `${valueText(scale, baseline)} → ${after}${doubt}`]];
}

function statusFacts({ result: { status, solver, verdict, warnings } }: RunSummary): Facts {
  return [
    ['Status', solver === 'manual' ? 'Your pick' : statusLabels[status]],
    ['The data says', verdict ? verdictLabels[verdict] : ABSENT],
    ['Warnings', warnings.map(({ code }) => code.replaceAll('-', ' ')).join(', ') || 'None'],
  ];
}

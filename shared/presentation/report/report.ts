// A run as one page that needs no other file, no script and no network.
import type { Dataset, ModelRevision, Run } from '../../api/records.ts';
import { frontierChart } from '../charts/frontier.ts';
import { gainChart } from '../charts/gains.ts';
import { probabilityChart, probabilityHeight } from '../charts/probabilities.ts';
import { tradeOffChart } from '../charts/trade-off.ts';
import { sentencesOf } from '../../evidence/bootstrap/sentences.ts';
import { assess } from '../../advice/assessment.ts';
import { extrasAfter } from '../../advice/pose.ts';
import { goalOf } from '../../goals/index.ts';
import { restsOnUnidentified, UNIDENTIFIED } from '../../models/identified.ts';
import { describeResult } from '../../advice/headline.ts';
import { describeSet, scaleOf, tradeOffClaims } from '../../advice/words.ts';
import type { Study } from '../../simulator/study.ts';
import { repeatCommand } from '../command-line/repeat.ts';
import { scenarioSections } from '../scenarios/report.ts';
import { runName } from '../run-names.ts';
import {
  dataFacts,
  formatDate,
  methodFacts,
  modelFacts,
  questionFacts,
  titleOf,
  type Facts,
} from './facts.ts';
import { estimateSections } from './estimates.ts';
import {
  describeEvidence,
  describeOtherSet,
  hasChanges,
  verdictLabels,
} from '../../advice/verdict.ts';
import { planSection } from './plan.ts';
import { html } from './html.ts';
import { chart, colors, facts, page, section, table } from './parts.ts';
import { tablesOf } from './tables.ts';

export function formatReport(
  run: Run,
  revision: ModelRevision,
  dataset: Dataset | null,
  scenarios?: Study,
): string {
  const { model } = revision;
  const { problem, result, insights, bootstrap } = run;
  const { headline, proof } = describeResult(result, { ...run, model, inPoints: true });
  const extras = extrasAfter(problem, result);
  const assessment = extras && assess(model, problem, extras);
  const tables = tablesOf(run, model);
  const { frontier = [], tradeOff = [], tradeOffCovers } = insights ?? {};
  const { verdict = null } = result;
  const evidence = [describeEvidence, describeOtherSet]
    .map((describe) => describe(result, problem, { inPoints: true }))
    .join(' ')
    .trim();
  const dropped: Facts = result.removed?.length ? [['Drop', describeSet(result.removed)]] : [];

  const body = [
    html`<h1>${titleOf(run)}</h1>`,
    html`<p class="muted">${revision.name}, ${runName(run)}, ${formatDate(run.createdAt)}</p>`,
    html`<div class="answer">
      <p class="lead">${headline}</p>
      ${restsOnUnidentified(result) && html`<p><strong>${UNIDENTIFIED.label}.</strong> ${UNIDENTIFIED.text}</p>`}
      <p>${proof}</p>
      ${evidence && html`<p>${verdict && html`<strong>${verdictLabels[verdict]}.</strong>`} ${evidence}</p>`}
    </div>`,
    run.notes && html`<p class="notes">${run.notes}</p>`,
    section('Question', facts(questionFacts(run))),
    assessment &&
      section(
        'Answer',
        facts([...dropped, ['Add', describeSet(result.added)]]),
        html`<p class="muted">${goalOf(problem).words.definition(problem)}</p>`,
        chart(
          'Choices before and after',
          probabilityChart(assessment, colors),
          probabilityHeight(assessment),
        ),
        ...[tables.sources, tables.favourites, tables.choices, tables.contributions].map(table),
      ),
    tables.frontier.rows.length + tables.runnersUp.rows.length > 1 &&
      section(
        'Other sets',
        frontier.length > 1 &&
          chart(tables.frontier.name, frontierChart(frontier, problem, colors), 220),
        ...[tables.frontier, tables.runnersUp].map(table),
      ),
    tradeOffCovers &&
      section(
        'Revenue or share?',
        html`<p>${tradeOffClaims[tradeOffCovers]}</p>`,
        tradeOff.length > 1 && chart(tables.tradeOff.name, tradeOffChart(tradeOff, colors), 240),
        table(tables.tradeOff),
      ),
    bootstrap &&
      section(
        'How sure is the advice?',
        html`<p>${Object.values(sentencesOf(problem, bootstrap, scaleOf(problem))).join(' ')}</p>`,
        chart('Gain in each refit', gainChart(bootstrap, problem, colors), 220),
        ...[tables.inclusion, tables.smallerSets].map(table),
      ),
    extras && hasChanges(result) && planSection(model, problem, extras),
    section(
      'Caveats',
      html`<ul>
        ${caveatsOf(run, revision).map((text) => html`<li>${text}</li>`)}
      </ul>`,
    ),
    scenarios && scenarioSections(scenarios),
    dataset && section('Data', facts(dataFacts(dataset, revision))),
    section('Model', facts(modelFacts(revision))),
    ...(model.fit ? estimateSections(model, model.fit) : []),
    section(
      'Method',
      facts(methodFacts(run)),
      html`<p>With the model saved as model.json, this command repeats the run:</p>`,
      html`<pre>${repeatCommand(run, 'model.json')}</pre>`,
    ),
  ];
  return page(titleOf(run), html`${body}`);
}

function caveatsOf({ result, bootstrap }: Run, { model }: ModelRevision): string[] {
  const warnings = [result, bootstrap, model.fit].flatMap((source) => source?.warnings ?? []);
  return [
    ...warnings.map(({ message }) => message),
    ...(bootstrap || result.expected
      ? []
      : ['The advice was not resampled, so it has no margin of error.']),
    'A proof is about the model. Whether people choose as the model says is best tried on a small scale first.',
  ];
}

// A run as one page that needs no other file, no script and no network.
import type { EChartsOption } from 'echarts';
import type { Dataset, ModelRevision, Run } from '../../api/records.ts';
import { frontierChart } from '../charts/frontier.ts';
import { gainChart } from '../charts/gains.ts';
import { probabilityChart, probabilityHeight } from '../charts/probabilities.ts';
import { drawSvg } from '../charts/svg.ts';
import { chartColors } from '../charts/theme.ts';
import { tradeOffChart } from '../charts/trade-off.ts';
import { sentencesOf } from '../../evidence/bootstrap/sentences.ts';
import { range } from '../../support/numbers.ts';
import { assess } from '../../advice/assessment.ts';
import { extrasAfter } from '../../advice/pose.ts';
import { goalOf } from '../../goals/index.ts';
import { describeResult } from '../../advice/headline.ts';
import { describeSet, scaleOf, tradeOffClaims } from '../../advice/words.ts';
import { repeatCommand } from '../command-line/repeat.ts';
import {
  dataFacts,
  formatDate,
  methodFacts,
  modelFacts,
  questionFacts,
  titleOf,
  type Facts,
} from './facts.ts';
import { Html, html } from './html.ts';
import { style } from './style.ts';
import { tablesOf, type RunTable } from './tables.ts';

const WIDTH = 760;
/** Beside the first. A wider table goes on below, so that it fits the paper. */
const MOST_COLUMNS = 6;
const MOST_ROWS_KEPT_TOGETHER = 12;
const colors = chartColors.light;

export function formatReport(run: Run, revision: ModelRevision, dataset: Dataset | null): string {
  const { model } = revision;
  const { problem, result, insights, bootstrap } = run;
  const { headline, proof } = describeResult(result, { ...run, model, inPoints: true });
  const extras = extrasAfter(problem, result);
  const assessment = extras && assess(model, problem, extras);
  const tables = tablesOf(run, model);
  const { frontier = [], tradeOff = [], tradeOffCovers } = insights ?? {};
  const dropped: Facts = result.removed?.length ? [['Drop', describeSet(result.removed)]] : [];

  const body = [
    html`<h1>${titleOf(run)}</h1>`,
    html`<p class="muted">${revision.name}, run ${run.id}, ${formatDate(run.createdAt)}</p>`,
    html`<div class="answer">
      <p class="lead">${headline}</p>
      <p>${proof}</p>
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
    section(
      'Caveats',
      html`<ul>
        ${caveatsOf(run, revision).map((text) => html`<li>${text}</li>`)}
      </ul>`,
    ),
    dataset && section('Data', facts(dataFacts(dataset, revision))),
    section('Model', facts(modelFacts(revision))),
    section(
      'Method',
      facts(methodFacts(run)),
      html`<p>With the model saved as model.json, this command repeats the run:</p>`,
      html`<pre>${repeatCommand(run, 'model.json')}</pre>`,
    ),
  ];
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'"
        />
        <title>${titleOf(run)}</title>
        ${style}
      </head>
      <body>
        <main>${body}</main>
      </body>
    </html>`.source;
}

function caveatsOf({ result, bootstrap }: Run, { model }: ModelRevision): string[] {
  const warnings = [result, bootstrap, model.fit].flatMap((source) => source?.warnings ?? []);
  return [
    ...warnings.map(({ message }) => message),
    ...(bootstrap ? [] : ['The advice was not resampled, so it has no margin of error.']),
    'A proof is about the model. Whether people choose as the model says is best tried on a small scale first.',
  ];
}

function section(title: string, ...parts: (Html | false)[]): Html {
  return html`<section>
    <h2>${title}</h2>
    ${parts}
  </section>`;
}

function facts(list: Facts): Html {
  return html`<dl>
    ${list.map(
      ([label, value]) =>
        html`<dt>${label}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

function chart(label: string, option: EChartsOption, height: number): Html {
  return html`<figure role="img" aria-label="${label}">
    ${new Html(drawSvg(option, WIDTH, height))}
  </figure>`;
}

function table({ name, header, texts, numeric }: RunTable): Html | false {
  const classOf = (column: number): string => (numeric[column] ? 'number' : '');
  const part = (columns: number[]): Html => {
    const head = columns.map((at) => html`<th class="${classOf(at)}">${header[at]}</th>`);
    const cellsOf = (row: string[]): Html[] =>
      columns.map((at) => html`<td class="${classOf(at)}">${row[at]}</td>`);
    const rows = texts.map(
      (row) =>
        html`<tr>
          ${cellsOf(row)}
        </tr>`,
    );
    const shape = [columns.length > 5 && 'wide', rows.length <= MOST_ROWS_KEPT_TOGETHER && 'short'];
    return html`<table class="${shape.filter(Boolean).join(' ')}">
      <caption>
        ${name}
      </caption>
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>`;
  };
  const parts = range(Math.ceil((header.length - 1) / MOST_COLUMNS)).map((index) =>
    part([0, ...range(header.length).splice(1 + index * MOST_COLUMNS, MOST_COLUMNS)]),
  );
  return texts.length > 0 && html`${parts}`;
}

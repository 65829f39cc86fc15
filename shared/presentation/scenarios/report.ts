// A model's scenarios in a report and in a workbook.
import type { ModelRevision } from '../../api/records.ts';
import { UNIDENTIFIED } from '../../models/identified.ts';
import { describePredicted } from '../../population/caveats.ts';
import { warningsOver } from '../../simulator/caveats.ts';
import { FLOWS_NOTE, flowsOf } from '../../simulator/flows.ts';
import type { Forecast } from '../../simulator/forecast.ts';
import type { Sensitivity } from '../../simulator/simulator.ts';
import { forecastsIn, type Study } from '../../simulator/study.ts';
import { FLOW_HEIGHT, flowChart, sensitivityChart } from '../charts/scenarios.ts';
import type { Sheet } from '../export/sheet.ts';
import { sheetOf } from '../export/table.ts';
import { modelFacts, type Facts } from '../report/facts.ts';
import { html, type Html } from '../report/html.ts';
import { chart, colors, facts, page, section, table } from '../report/parts.ts';
import { runTable } from '../report/tables.ts';
import { describeSensitivity } from './sensitivity.ts';
import {
  chartedIn,
  chartTitle,
  flowColumns,
  measuresOf,
  numberColumns,
  scenarioSides,
  segmentSides,
  sensitivityColumns,
  sideColumns,
} from './tables.ts';
import { describeDoubt, describeSettings, headlineOf, isInDoubt, notesOn } from './words.ts';

export function formatScenarioReport(study: Study, revision: ModelRevision): string {
  const title = `Scenarios for ${revision.name}`;
  const model = section('Model', facts(modelFacts(revision)));
  return page(
    title,
    html`<h1>${title}</h1>
      ${scenarioSections(study)} ${model}`,
  );
}

export function scenarioSections(study: Study): Html[] {
  const { scenarios, compared, sensitivities } = study;
  const forecasts = forecastsIn(compared);
  if (scenarios.length === 0) return [];
  const reference = scenarios[study.reference].name;
  const [measures, sides] = [measuresOf(forecasts), scenarioSides(forecasts)];
  const changed = sides.filter(({ group }) => group.shares[0].change);
  const overview = section(
    'Scenarios side by side',
    changed.length > 0 &&
      html`<ul>
        ${changed.map(({ forecast }) => summaryOf(forecast, reference))}
      </ul>`,
    table(runTable('The whole market', sideColumns(sides, 'value'), measures)),
    changed.length > 0 &&
      table(
        runTable(
          `Change from “${reference}”, shares in points`,
          sideColumns(changed, 'change'),
          measures,
        ),
      ),
    html`<p class="muted">${notesOn(forecasts, !!forecasts.at(0)?.market.shares[0].interval)}</p>`,
  );
  const each = compared.map((found, at) =>
    section(
      `Scenario: ${found.name}`,
      html`<p class="muted">${describeSettings(scenarios[at])}.</p>`,
      ...('failure' in found ? [html`<p>${found.failure.message}</p>`] : partsOf(found, reference)),
      ...sensitivityParts(sensitivities[at]),
    ),
  );
  return [overview, ...each];
}

function summaryOf(forecast: Forecast, reference: string): Html {
  const doubt = isInDoubt(forecast) && `${UNIDENTIFIED.label}.`;
  return html`<li>
    <strong>${forecast.name}.</strong> ${headlineOf(forecast, reference)} ${doubt}
  </li>`;
}

function partsOf(forecast: Forecast, reference: string): (Html | false)[] {
  const { options, segments, warnings } = forecast;
  const flows = flowsOf(options, segments);
  const columns = sideColumns(segmentSides(forecast), 'value');
  return [
    html`<p>
      ${headlineOf(forecast, reference)}
      ${isInDoubt(forecast) && html`<strong>${UNIDENTIFIED.label}.</strong>`}
      ${describeDoubt(forecast)} ${describePredicted(forecast)}
    </p>`,
    segments.length > 1 && table(runTable('By segment', columns, measuresOf([forecast]))),
    flows.length > 0 &&
      chart('Who moves where', flowChart(flows, colors, isInDoubt(forecast)), FLOW_HEIGHT),
    flows.length > 0 && html`<p class="muted">In points of the market. ${FLOWS_NOTE}</p>`,
    ...warnings.map(({ message }) => html`<p>${message}</p>`),
  ];
}

function sensitivityParts(sensitivity: Sensitivity | null): (Html | false)[] {
  if (!sensitivity) return [];
  const charts = chartedIn(sensitivity).map((measure) =>
    chart(chartTitle(measure), sensitivityChart(sensitivity, measure, colors), 200),
  );
  const columns = sensitivityColumns(sensitivity);
  return [
    html`<p>${describeSensitivity(sensitivity)}</p>`,
    ...warningsOver(sensitivity).map(({ message }) => html`<p>${message}</p>`),
    ...charts,
    table(runTable('Sensitivity', columns, sensitivity.points)),
  ];
}

export function scenarioSheets({ scenarios, compared, sensitivities }: Study): Sheet[] {
  if (scenarios.length === 0) return [];
  const forecasts = forecastsIn(compared);
  const measures = measuresOf(forecasts);
  const bySegment = forecasts.flatMap((forecast) =>
    segmentSides(forecast).map((side) => ({ ...side, label: `${forecast.name}, ${side.label}` })),
  );
  const moves = forecasts.flatMap(({ name, options, segments }) =>
    flowsOf(options, segments).map((flow) => ({ ...flow, name })),
  );
  const settings: Facts = scenarios.map((each) => [each.name, describeSettings(each)]);
  return [
    sheetOf('Scenarios', numberColumns(scenarioSides(forecasts)), measures),
    sheetOf('Scenarios by segment', numberColumns(bySegment), measures),
    sheetOf<(typeof moves)[number]>(
      'Who moves where',
      [{ label: 'Scenario', value: ({ name }) => name }, ...flowColumns],
      moves,
    ),
    ...sensitivities.flatMap((each, at) =>
      each ? sheetOf(`Sensitivity ${at + 1}`, sensitivityColumns(each), each.points) : [],
    ),
    { name: 'What the scenarios are', header: ['Scenario', 'Settings'], rows: settings },
  ].filter(({ rows }) => rows.length > 0);
}

// The report's account of the fitted utility.
import type { ChoiceModel } from '../../families/index.ts';
import type { FitSummary } from '../../models/fit-summary.ts';
import { range } from '../../support/numbers.ts';
import { countOf } from '../../support/text.ts';
import { figurePlot, importanceChart, importanceHeight } from '../charts/effects.ts';
import { estimateChart, estimateChartHeight } from '../charts/estimates.ts';
import { formatFormula, partsOf } from '../fit/formula.ts';
import {
  describeElasticity,
  describeImportance,
  describePenalty,
  ELASTICITY_NOTE,
  IMPORTANCE_NOTE,
  PART_WORTH_NOTE,
  willingnessNote,
} from '../fit/sentences.ts';
import { partWorthTable } from '../fit/tables.ts';
import { fitTablesOf } from './fit-tables.ts';
import { html, type Html } from './html.ts';
import { chart, colors, section, table } from './parts.ts';
import type { RunTable } from './tables.ts';

const MOST_ROWS = 120;
const MOST_SEGMENTS_DRAWN = 6;

export function estimateSections(
  { utility, items }: ChoiceModel,
  fit: FitSummary,
): (Html | false)[] {
  const tables = fitTablesOf(fit);
  const shown = range(Math.min(fit.segments.length, MOST_SEGMENTS_DRAWN));
  const plot = figurePlot(fit, partWorthTable(fit).rows, { shown, axis: 'Utility' });
  const has = ({ rows }: RunTable): boolean => rows.length > 0;
  return [
    section(
      'Estimates',
      !!utility && html`<pre>${formatFormula(partsOf(utility, items, fit.reference))}</pre>`,
      ...shortened(tables.coefficients),
      note(describePenalty(fit)),
    ),
    has(tables.partWorths) &&
      section(
        'What matters to people',
        html`<p>${describeImportance(fit)}</p>`,
        chart('Importance', importanceChart(fit, shown, colors), importanceHeight(fit, shown)),
        note(IMPORTANCE_NOTE),
        chart('Part-worths', estimateChart(plot, colors), estimateChartHeight(plot)),
        note(PART_WORTH_NOTE),
        ...shortened(tables.partWorths),
      ),
    !!utility &&
      has(tables.willingness) &&
      section(
        'What people would pay',
        note(willingnessNote(utility)),
        ...shortened(tables.willingness),
      ),
    has(tables.elasticities) &&
      section(
        'How shares respond',
        html`<p>${describeElasticity(fit)}</p>`,
        note(ELASTICITY_NOTE),
        ...shortened(tables.elasticities),
      ),
  ];
}

function note(text: string | undefined): Html | false {
  return text !== undefined && html`<p class="muted">${text}</p>`;
}

function shortened(whole: RunTable): (Html | false)[] {
  const hidden = whole.texts.length - MOST_ROWS;
  return [
    table({ ...whole, texts: whole.texts.slice(0, MOST_ROWS) }),
    hidden > 0 && note(`The run's workbook has ${countOf(hidden, 'more row')}.`),
  ];
}

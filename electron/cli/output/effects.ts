// What one segment's coefficients come to: importance, part-worths, money and elasticities.
import type { ChoiceModel } from '#shared/families/index.ts';
import type { FitSummary, SegmentFit } from '#shared/models/fit-summary.ts';
import { cellText } from '#shared/presentation/export/table.ts';
import {
  ELASTICITY_NOTE,
  IMPORTANCE_NOTE,
  PART_WORTH_NOTE,
  willingnessNote,
} from '#shared/presentation/fit/sentences.ts';
import {
  elasticityTable,
  importanceTable,
  partWorthTable,
  willingnessTable,
  type Table,
} from '#shared/presentation/fit/tables.ts';
import { formatTable } from './table.ts';

export function formatEffects(
  { utility }: ChoiceModel,
  fit: FitSummary,
  segment: SegmentFit,
): string[] {
  if (!utility) return [];
  const own = { ...fit, segments: [segment] };
  return [
    format(importanceTable(own), `Importance. ${IMPORTANCE_NOTE}`),
    format(partWorthTable(own), `Part-worths. ${PART_WORTH_NOTE}`),
    format(willingnessTable(own), `Willingness to pay. ${willingnessNote(utility)}`),
    format(elasticityTable(own), `Elasticities. ${ELASTICITY_NOTE}`),
  ];
}

function format<Row>({ columns, rows }: Table<Row>, title: string): string {
  if (rows.length === 0) return '';
  const head = columns.map(({ label }) => label);
  const cells = rows.map((row) => columns.map((column) => cellText(column, row)));
  return `${title}\n${formatTable(head, cells)}`;
}

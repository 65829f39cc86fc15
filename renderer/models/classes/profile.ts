// Latent classes side by side: a column for each, and a row for each estimate.
import type { FitSummary, SegmentFit } from '#shared/models/fit-summary.ts';
import type { TableColumn } from '#shared/presentation/export/table.ts';
import { formatPercent } from '#shared/support/text.ts';
import { formatEstimate } from '#shared/presentation/fit/numbers.ts';

interface Row {
  label: string;
  valueOf: (segment: SegmentFit) => number | undefined;
  format: (value: number) => string;
}

export function profileOf({ segments }: FitSummary): { columns: TableColumn<Row>[]; rows: Row[] } {
  const estimates = segments[0].estimates.flatMap(({ name, status }, at): Row | Row[] => {
    if (status === 'reference') return [];
    return { label: name, valueOf: (own) => own.estimates[at].value, format: formatEstimate };
  });
  return {
    rows: [
      { label: 'Share of people', valueOf: ({ share }) => share, format: formatPercent },
      {
        label: 'Certainty of membership',
        valueOf: ({ certainty }) => certainty,
        format: formatPercent,
      },
      ...estimates,
    ],
    columns: [
      { label: 'Term', value: ({ label }) => label },
      ...segments.map((own, segment) => ({
        label: own.name,
        segment,
        numeric: true,
        value: ({ valueOf }: Row) => valueOf(own) ?? null,
        text: ({ valueOf, format }: Row) => format(valueOf(own) ?? NaN),
      })),
    ],
  };
}

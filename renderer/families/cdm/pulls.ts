import type { CdmModel } from '#shared/families/cdm/model.ts';
import { parseNumber, type ParameterTable } from '#renderer/models/editing/parameter-table.ts';
import { withSegment } from '#renderer/models/editing/segments.ts';

export function pullTable(model: CdmModel, source: number): ParameterTable {
  return {
    title: 'Pulls',
    hint: `What offering ${model.items[source]} adds to the utility of each other option.`,
    heading: 'Pull on',
    rows: model.items,
    get: (row, segment) =>
      row === source ? undefined : model.segments[segment].pulls[source][row],
    set(row, segment, text) {
      const { pulls } = model.segments[segment];
      return withSegment(model, segment, {
        pulls: pulls.with(source, pulls[source].with(row, parseNumber(text))),
        // The vectors no longer give the pulls.
        embedding: undefined,
      });
    },
  };
}

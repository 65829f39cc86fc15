import type { CdmModel } from '#shared/families/cdm/model.ts';
import { formatNumber } from '#shared/support/text.ts';
import { parseNumber, type ParameterTable } from '#renderer/models/editing/parameter-table.ts';
import { withSegment } from '#renderer/models/editing/segments.ts';

export function pullTable(model: CdmModel, source: number): ParameterTable {
  return {
    title: 'Pulls',
    hint: `What offering ${model.items[source]} adds to the utility of each other item.`,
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

export function describePulls(items: readonly string[], pulls: readonly number[][]): string {
  let [source, target] = [0, 0];
  pulls.forEach((row, from) => {
    for (let to = 0; to < row.length; to++) {
      if (Math.abs(row[to]) > Math.abs(pulls[source][target])) [source, target] = [from, to];
    }
  });
  const pull = pulls[source][target];
  if (pull === 0)
    return 'No option pulls on another, so this segment chooses as in a multinomial logit.';
  return `The largest pull: offering ${items[source]} ${pull > 0 ? 'raises' : 'lowers'} the utility of ${items[target]} by ${formatNumber(Math.abs(pull), 3)}.`;
}

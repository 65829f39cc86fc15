// A CDM's pulls as they may be read. A fitted pull means nothing alone, since adding a constant to an
// option's utility and to all its pulls changes no probability. So each is taken against another's.
import type { CdmModel } from '../../families/cdm/model.ts';
import { identifiedIn } from '../../models/identified.ts';
import { formatNumber } from '../../support/text.ts';

export interface ReadPulls {
  items: readonly string[];
  /** By offered option, then by the option pulled on. NaN where the data does not settle it. */
  values: Float64Array[];
  /** By offered option, for a fitted model: the option whose pull is taken as 0. */
  against?: number[];
  /** The options of whose pulls none is settled. */
  unsettled: number[];
  hasUnsettled: boolean;
}

export function readPulls(model: CdmModel, segment: number): ReadPulls {
  const { items, fit } = model;
  const { pulls } = model.segments[segment];
  const values = pulls.map((row) => Float64Array.from(row));
  if (!fit) return { items, values, unsettled: [], hasUnsettled: false };

  const identified = identifiedIn(model, segment);
  const against = items.map((_, source) => identified.against(source));
  const unsettled: number[] = [];
  let hasUnsettled = false;
  values.forEach((row, source) => {
    let open = 0;
    for (let target = 0; target < row.length; target++) {
      if (target === source) continue;
      const isSettled = identified.pull(source, target);
      row[target] = isSettled ? row[target] - pulls[source][against[source]] : NaN;
      if (!isSettled) open++;
    }
    hasUnsettled ||= open > 0;
    if (open > 0 && open === row.length - 2) unsettled.push(source);
  });
  return { items, values, against, unsettled, hasUnsettled };
}

export function describePulls({ items, values, against, hasUnsettled }: ReadPulls): string {
  let [source, target] = [0, 0];
  values.forEach((row, from) => {
    for (let to = 0; to < row.length; to++) {
      if (Math.abs(row[to]) > Math.abs(values[source][target])) [source, target] = [from, to];
    }
  });
  const pull = values[source][target];
  if (pull === 0) {
    return hasUnsettled
      ? 'The offered sets do not identify any pull.'
      : 'No option pulls on another, so this segment chooses as in a multinomial logit.';
  }
  const moves = `offering ${items[source]} ${pull > 0 ? 'raises' : 'lowers'}`;
  const size = formatNumber(Math.abs(pull), 3);
  if (!against) return `The largest pull: ${moves} the utility of ${items[target]} by ${size}.`;
  return `The largest pull that the data identifies: ${moves} the log-odds of ${items[target]} against ${items[against[source]]} by ${size}.`;
}

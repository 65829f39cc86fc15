// The references' MNLs and nested logits as R scripts.
import { referencePath } from '#test/support/reference-data.ts';
import type { ReferenceFit } from '#test/support/reference-fits.ts';

/** Statements that read the file into `data`, and the call that fits it. */
export function mlogitScript(fit: ReferenceFit) {
  const { columns, generic, categorical, byItem, itemSpecific, constants, file } = fit;
  const text = JSON.stringify;
  const shared = [...generic, ...categorical.map((name) => `factor(${name})`)];
  const parts = [shared, [...byItem, Number(constants)], itemSpecific];
  const formula = parts.filter(({ length }) => length > 0).map((terms) => terms.join(' + '));
  const nests = Object.entries(fit.nests ?? {}).map(
    ([nest, items]) => `${nest} = c(${items.map((item) => text(item))})`,
  );
  const nesting = fit.nests ? `, nests = list(${nests}), un.nest.el = TRUE` : '';
  return {
    read: [
      `rows <- read.csv(${text(referencePath(file))})`,
      `rows$picked <- rows[[${text(columns.chosen)}]] %in% c(1, "yes")`,
      `data <- dfidx(rows, idx = c(${text(columns.case)}, ${text(columns.item)}))`,
    ],
    call: `mlogit(picked ~ ${formula.join(' | ')}, data${nesting})`,
  };
}

export const LOAD_MLOGIT = 'suppressMessages(library(mlogit))';

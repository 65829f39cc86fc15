// Fitted models side by side, as a paper prints them: a column for each segment of each model.
import { familyOf, type ChoiceModel, type ModelKind } from '../../families/index.ts';
import {
  goodnessSchema,
  type Estimate,
  type FitSummary,
  type Goodness,
} from '../../models/fit-summary.ts';
import { InputError, type Warning } from '../../support/errors.ts';
import { groupedBy } from '../../support/groups.ts';
import { listQuoted, quote } from '../../support/text.ts';
import { describePenalty } from '../fit/sentences.ts';

export type TableCell = Pick<Estimate, 'status' | 'value' | 'standardError' | 'pValue'>;

export interface ModelTable {
  /** A model's fit is over all of its segments. */
  models: ({ name: string; kind: ModelKind; label: string; segments: string[] } & Goodness)[];
  /** `cells` run over the models' segments, in order, and are null where a model lacks the term. */
  terms: (Pick<Estimate, 'name' | 'role' | 'against'> & { cells: (TableCell | null)[] })[];
  notes: string[];
  warnings: Warning[];
}

export interface TableSettings {
  /** Robust errors and p-values, in place of the plain ones. */
  robust?: boolean;
  /** With a CDM's pulls, which are many. */
  pulls?: boolean;
}

interface Fitted {
  name: string;
  model: ChoiceModel;
  fit: FitSummary;
}

const ROLES: Estimate['role'][] = ['attribute', 'sd', 'item', 'nest', 'lambda', 'aspect', 'pull'];
/** Equal-shares log-likelihoods of the same choices differ by rounding alone. */
const SAME = 1e-6;

export function tabulateModels(
  named: readonly { name: string; model: ChoiceModel }[],
  { robust = false, pulls = false }: TableSettings = {},
): ModelTable {
  const fitted = named.map(({ name, model }): Fitted => {
    if (model.fit) return { name, model, fit: model.fit };
    const message = `${quote(name)} has no estimates to show: it was typed in or edited, not fitted.`;
    throw new InputError('not-fitted', message);
  });
  const columns = fitted.flatMap(({ fit }) => fit.segments);
  const terms = new Map<string, ModelTable['terms'][number]>();
  columns.forEach(({ estimates }, column) => {
    for (const estimate of estimates) {
      const { name, role, against, status, value } = estimate;
      if (status === 'reference' || (role === 'pull' && !pulls)) continue;
      // Estimates against different options are different numbers, and never share a row.
      const key = JSON.stringify([role, name, against]);
      const term = terms.get(key) ?? { name, role, against, cells: columns.map(() => null) };
      terms.set(key, term);
      term.cells[column] = {
        status,
        value,
        standardError: robust ? estimate.robustStandardError : estimate.standardError,
        pValue: robust ? estimate.robustPValue : estimate.pValue,
      };
    }
  });
  return {
    models: fitted.map(summaryOf),
    terms: [...terms.values()].sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role)),
    notes: notesOn(fitted, robust),
    warnings: warningsOn(fitted),
  };
}

function summaryOf({ name, model, fit }: Fitted): ModelTable['models'][number] {
  const rank = fit.rank === null ? '' : fit.rank === 'full' ? ', full' : `, rank ${fit.rank}`;
  const classes = fit.classes ? `, ${fit.classes} classes` : '';
  return {
    name,
    kind: model.kind,
    label: `${familyOf(model).shortLabel}${rank}${classes}`,
    segments: fit.segments.map((segment) => segment.name),
    ...goodnessSchema.parse(fit),
  };
}

function notesOn(fitted: Fitted[], robust: boolean): string[] {
  const errorsOf = ({ robustErrors }: FitSummary): string => {
    if (!robust) return 'Standard errors are in brackets.';
    return robustErrors === 'person'
      ? 'Standard errors, in brackets, are clustered by person.'
      : 'Robust standard errors are in brackets.';
  };
  const said = fitted.flatMap(({ name, model, fit }) => {
    const meaning = familyOf(model).estimatesNote?.replaceAll('\n', ' ');
    const hasContrasts = fit.segments[0].estimates.some(({ against }) => against !== null);
    return [errorsOf(fit), describePenalty(fit), hasContrasts && meaning].flatMap((note) =>
      note ? [{ name, note }] : [],
    );
  });
  return [...groupedBy(said, ({ note }) => note)].map(([note, own]) =>
    own.length === fitted.length ? note : `${own.map(({ name }) => name).join(', ')}: ${note}`,
  );
}

function warningsOn(fitted: Fitted[]): Warning[] {
  const namesOf = (isSo: (fit: FitSummary) => boolean): string =>
    listQuoted(fitted.filter(({ fit }) => isSo(fit)).map(({ name }) => name));
  const blind = fitted[0]?.fit.equalSharesLogLikelihood ?? 0;
  const others = namesOf((fit) => Math.abs(fit.equalSharesLogLikelihood - blind) > -SAME * blind);
  const unfinished = namesOf(({ converged }) => !converged);
  return [
    others && {
      code: 'different-choices',
      message: `Other choices were used for ${others} than for ${quote(fitted[0].name)}, so their log-likelihoods, AIC and BIC cannot be compared.`,
    },
    unfinished && { code: 'not-converged', message: `The fit of ${unfinished} did not converge.` },
  ].filter((warning) => warning !== '');
}

// The specifications of fits/references.json, with the answers that R's mlogit gives for them.
import { readFileSync } from 'node:fs';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { hasReferenceData, referencePath } from './reference-data.ts';

type Figures = Record<string, [value: number, error: number]>;

export interface ReferenceFit {
  name: string;
  file: string;
  columns: { case: string; item: string; chosen: string };
  generic: string[];
  /** Columns of the person, and of the options, with a coefficient for each option. */
  byItem: string[];
  itemSpecific: string[];
  categorical: string[];
  constants: boolean;
  reference: string | null;
  nests: Record<string, string[]> | null;
  classes: number | null;
  random: string[];
  person: string | null;
  observations: number;
  logLikelihood: number;
  estimates: Figures;
  robustErrors: Record<string, number>;
  clusteredErrors?: Record<string, number>;
  wtp: Figures | null;
  wtpClustered?: Figures;
  mlogit: { cpuSeconds: number };
}

export const referenceFits: ReferenceFit[] = hasReferenceData
  ? JSON.parse(readFileSync(referencePath('fits/references.json'), 'utf8'))
  : [];

export const referenceMnls = referenceFits.filter(
  ({ nests, classes, random }) => !nests && !classes && random.length === 0,
);

export const referenceNesteds = referenceFits.filter(({ nests }) => nests);

export function settingsOfReference(fit: ReferenceFit) {
  return {
    kind: fit.nests ? 'nl-iv' : 'mnl',
    tree: fit.nests
      ? Object.entries(fit.nests).map(([nest, items]) => ({
          nest,
          children: items.map((item) => ({ item })),
        }))
      : undefined,
    ridge: 0,
    attributes: [...fit.generic, ...fit.categorical],
    categorical: fit.categorical,
    byItem: [...fit.byItem, ...fit.itemSpecific],
    constants: fit.constants,
    reference: fit.reference ?? undefined,
    price: fit.wtp ? 'pf' : undefined,
  } satisfies GivenFitSettings;
}

export function dataOptionsOfReference({ columns, person }: ReferenceFit) {
  return { case: [columns.case], item: [columns.item], chosen: columns.chosen, person };
}

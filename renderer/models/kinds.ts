import type { ModelKind } from '#shared/families/index.ts';

interface KindWords {
  /** What the model says of people. */
  title: string;
  /** Its name in the literature, as it stands inside a sentence. */
  term: string;
  hint: string;
  /** The tab that shows what only this kind has. */
  structure?: string;
  /** How to read a fit's estimates. */
  estimates: string;
}

export const kindWords: Record<ModelKind, KindWords> = {
  mnl: {
    title: 'Fixed preferences',
    term: 'multinomial logit',
    estimates: "Each item's utility less the reference's. A difference of 0.7 doubles the odds.",
    hint: 'Multinomial logit (MNL). Start here.',
  },
  cdm: {
    title: 'Options sway each other',
    term: 'context-dependent model',
    structure: 'Pulls',
    estimates:
      "Each item's mean log-odds against the reference, over the choices that offered both.",
    hint: 'Context-dependent (CDM), for decoys.',
  },
  nl: {
    title: 'A group first, then an option',
    term: 'nested logit',
    structure: 'Tree',
    estimates: 'Each utility less that of a sibling in the tree.',
    hint: 'Nested logit, on a tree that you arrange.',
  },
  eba: {
    title: 'Narrowing down by features',
    term: 'elimination-by-aspects model',
    structure: 'Aspects',
    estimates:
      "Each aspect's weight as a multiple of the reference's. The p-values test a ratio of 1.",
    hint: 'Elimination by aspects (EBA).',
  },
};

import type { ModelKind } from '#shared/models/model.ts';

interface KindWords {
  /** What the model says of people. */
  title: string;
  /** Its name in the literature, as it stands inside a sentence. */
  term: string;
  hint: string;
}

export const kindWords: Record<ModelKind, KindWords> = {
  mnl: {
    title: 'Fixed preferences',
    term: 'multinomial logit',
    hint: 'Multinomial logit (MNL). The one to start with.',
  },
  cdm: {
    title: 'Options sway each other',
    term: 'context-dependent model',
    hint: 'Context-dependent model (CDM), for decoys.',
  },
  nl: {
    title: 'A group first, then an option',
    term: 'nested logit',
    hint: 'Nested logit, on a tree that you arrange.',
  },
  eba: {
    title: 'Narrowing down by features',
    term: 'elimination-by-aspects model',
    hint: 'Elimination by aspects (EBA) that you name.',
  },
};

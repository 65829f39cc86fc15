// "Which tree?": what to search for, and the answer, as plain data.
import { z } from 'zod';
import { kindsTaking } from '../../families/index.ts';
import { fitSettingsSchema } from '../../fitting/settings.ts';
import type { ShapeNode } from '../../models/tree.ts';
import { specificationSchema } from '../../specification/specification.ts';
import type { Warning } from '../../support/errors.ts';
import { comparisonSettingsSchema } from '../comparison/comparison.ts';

const { ridge, sharedLambda, seed } = fitSettingsSchema.shape;

export const treeSearchSettingsSchema = z.object({
  kind: z.enum(kindsTaking('tree')).default('nl-iv'),
  sharedLambda,
  ...specificationSchema.shape,
  ridge,
  folds: comparisonSettingsSchema.shape.folds,
  seed,
});
export type TreeSearchSettings = z.infer<typeof treeSearchSettingsSchema>;

export interface ScoredTree {
  tree: ShapeNode[];
  /** Each nest's options, outer nests first. */
  nests: string[][];
  /** Of the fit to all the data. */
  logLikelihood: number;
  /** Over no nests, in the log-likelihood of choices that neither the search nor the fit saw. */
  gain: number;
  standardError: number;
}

/** One tree for all segments. It has no nests where none helps. */
export interface TreeSuggestion extends ScoredTree {
  settings: TreeSearchSettings;
  /** What is kept together in a fold. */
  foldsBy: 'person' | 'choice';
  /** The trees that the search passed through, from the one with no nests on. */
  steps: ScoredTree[];
  /** An index into `steps`. */
  suggested: number;
  /** The suggestion and its gain, in words. */
  reading: string;
  warnings: Warning[];
}

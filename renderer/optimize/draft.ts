// The question on screen outlives a reload. It is kept for the tab alone, and goes when that closes.
import { z } from 'zod';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';

const KEY = 'question';

const draftSchema = z.object({
  modelId: z.int(),
  /** Ids repeat from one workspace to the next. */
  modelCreatedAt: z.string(),
  revisionId: z.int(),
  /** The models that there were, so that a newer one can take over. */
  knownModels: z.array(z.int()),
  problem: problemSchema,
  settings: solverSettingsSchema,
});
export type Draft = z.infer<typeof draftSchema>;

export function keepDraft(draft: Draft): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(draft));
  } catch {
    // Storage can be full or forbidden, and the question works without it.
  }
}

export function recallDraft(): Draft | undefined {
  try {
    return draftSchema.parse(JSON.parse(sessionStorage.getItem(KEY) ?? ''));
  } catch {
    return undefined;
  }
}

// A run rests on a stored revision, so products and who is predicted are saved as one.
import { productQuestion } from '#shared/population/product-line.ts';
import type { Scenario } from '#shared/population/scenario.ts';
import { useModels } from '../models/store.ts';
import { consistent } from '../optimize/consistent.ts';
import { useQuestion, type Question } from '../optimize/question.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';

/** Stores the question's model under a scenario, and asks the question of that. */
export async function suppose(question: Question, scenario: Scenario, note: string): Promise<void> {
  const { revisionId, model: before } = question.revision;
  const stored = await call('models.suppose', { revisionId, scenario, note });
  const { model } = stored;
  const kept = question.isSuggested && scenario.products?.length ? undefined : question.problem;
  const problem = scenario.products ? productQuestion(model, before, kept) : question.problem;
  await useQuestion().open(stored.revisionId, { problem: consistent(problem, model) });

  const models = useModels();
  const isShownThere = models.revision?.revisionId === revisionId && models.unsaved.length === 0;
  await (isShownThere ? models.openStored(Promise.resolve(stored)) : useLibrary().refresh());
}

// Model files that a window sends in parts. They are kept until used, or until the workspace closes.
import { InputError } from '#shared/support/errors.ts';
import { parseJson } from '#shared/support/validation.ts';
import type { Workspace } from './workspace/workspace.ts';

const sent = new WeakMap<Workspace, Map<string, string[]>>();

export function keepPart(workspace: Workspace, key: string, text: string): void {
  const texts = sent.get(workspace) ?? new Map<string, string[]>();
  sent.set(workspace, texts.set(key, [...(texts.get(key) ?? []), text]));
}

/** The JSON of the model that a request gives, in itself or by the key of its text. */
export function givenModel(
  workspace: Workspace,
  { model, textKey }: { model?: unknown; textKey?: string },
): unknown {
  if (textKey === undefined) return model;
  const parts = sent.get(workspace)?.get(textKey);
  if (!parts) throw new InputError('not-found', 'The model did not arrive. Save it again.');
  sent.get(workspace)?.delete(textKey);
  return parseJson(parts.join(''), 'The model');
}

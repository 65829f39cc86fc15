// Edits that live only in the window. Whatever would drop them asks first.
import { onScopeDispose } from 'vue';
import { listNames } from '#shared/support/text.ts';
import { confirmAction } from '../common/dialogs.ts';
import { onWindow } from '../common/events.ts';

/** Names what is unsaved, such as "the tree". */
type Guard = () => string[];

const guards = new Set<Guard>();

/** Holds for as long as the calling component lives. */
export function guardEdits(guard: Guard): void {
  guards.add(guard);
  onScopeDispose(() => guards.delete(guard));
  onWindow('beforeunload', (event) => guard().length > 0 && event.preventDefault());
}

export async function mayDiscardEdits(
  unsaved = [...guards].flatMap((guard) => guard()),
): Promise<boolean> {
  if (unsaved.length === 0) return true;
  const message = `Your changes to ${listNames(unsaved)} are not saved yet.`;
  return confirmAction({ title: 'Discard your changes?', message, action: 'Discard' });
}

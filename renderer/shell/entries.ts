import { defineStore } from 'pinia';
import type { Dependents, EntryKind } from '#shared/api/records.ts';
import { countOf, listQuoted, quote } from '#shared/support/text.ts';
import { askForText, confirmAction } from '../common/dialogs.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from './library.ts';
import { notify } from './notices.ts';

interface Named {
  id: number;
  name: string;
}

/** Renaming and deleting, with their dialogs. Each says whether it was done. */
export const useEntries = defineStore('entries', () => {
  const library = useLibrary();

  async function rename(kind: EntryKind, { id, name: old }: Named): Promise<boolean> {
    const wording = { title: `Rename this ${kind}`, message: 'Name', action: 'Rename' };
    const name = await askForText(wording, old);
    if (name === null) return false;
    await call('entries.rename', { kind, id, name });
    await library.refresh();
    return true;
  }

  /** Asks first only where something else depends on the entry. */
  async function remove(kind: EntryKind, { id, name }: Named): Promise<boolean> {
    const subject = name ? quote(name) : `the ${kind}`;
    const message = describeDependents(await call('entries.dependents', { kind, id }));
    const title = `Delete ${subject}?`;
    if (message && !(await confirmAction({ title, message, action: 'Delete' }))) return false;
    await call('entries.delete', { kind, id });
    await library.refresh();
    notify(`Deleted ${subject}.`, {
      label: 'Undo',
      run: () => call('entries.restore', { kind, id }).then(library.refresh),
    });
    return true;
  }

  return { rename, remove };
});

function describeDependents({ models, runs, sweeps }: Dependents): string {
  const sentences: string[] = [];
  if (models.length > 0) {
    const fitted = `${countOf(models.length, 'model was', 'models were')} fitted to it`;
    const fate = `${models.length === 1 ? 'It' : 'They'} will stay, but cannot be refitted or resampled`;
    sentences.push(`${fitted}: ${listQuoted(models)}. ${fate}.`);
  }
  const lost = [runs && countOf(runs, 'run'), sweeps && countOf(sweeps, 'sweep')].filter(
    (phrase) => phrase !== 0,
  );
  if (lost.length > 0) sentences.push(`Its ${lost.join(' and ')} will be deleted with it.`);
  return sentences.join(' ');
}

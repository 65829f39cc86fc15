import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { WorkspaceInfo } from '#shared/api/records.ts';
import { askForText } from '../common/dialogs.ts';
import { call, platform } from '../platform/index.ts';
import { notices, notify } from './notices.ts';
import { mayDiscardEdits } from './unsaved.ts';

export const workspaceSwitches = ref(0);

export const useWorkspace = defineStore('workspace', () => {
  const info = shallowRef<WorkspaceInfo | null>(null);

  async function load(): Promise<void> {
    info.value = await call('workspace.describe', {});
    document.title = `${info.value.name} – Choicewright`;
  }

  async function switchTo(path: string, how: 'open' | 'create' = 'open'): Promise<void> {
    if (!(await mayDiscardEdits())) return;
    await call(`workspace.${how}`, { path });
    // An Undo left on offer would name an entry of the other workspace.
    notices.value = [];
    workspaceSwitches.value++;
  }

  async function open(): Promise<void> {
    const path = await askForPath('open', 'Open a workspace', 'Open');
    if (path !== null) await switchTo(path);
  }

  async function create(): Promise<void> {
    const path = await askForPath('create', 'New workspace', 'Create');
    if (path !== null) await switchTo(path, 'create');
  }

  async function saveCopy(): Promise<void> {
    const path = await askForPath('create', 'Save a copy of this workspace', 'Save');
    if (path === null) return;
    await call('workspace.saveCopy', { path });
    notify(`Saved a copy as ${path}.`);
  }

  return { info, load, switchTo, open, create, saveCopy };
});

function askForPath(
  purpose: 'open' | 'create',
  title: string,
  action: string,
): Promise<string | null> {
  const message = 'A full path, or a file name in the folder of the present workspace';
  return platform.pickWorkspacePath?.(purpose) ?? askForText({ title, message, action });
}

// What the native menus and the keyboard can ask for.
import { onScopeDispose } from 'vue';
import type { Command } from '#shared/api/platform.ts';
import { onWindow } from '../common/events.ts';
import { platform } from '../platform/index.ts';
import { useNavigation } from './navigation.ts';
import { notifyFailure } from './notices.ts';
import { pickAndOpenFile } from './open-file.ts';
import { screenNames, screens } from './screens.ts';
import { useWorkspace } from './workspace.ts';

interface Shortcut {
  key: string;
  /** Ctrl, or ⌘ on a Mac. */
  modified: boolean;
  label: string;
  command: Command;
}

const isMac = navigator.userAgent.includes('Mac');

const shortcuts: Shortcut[] = [
  { key: 'O', modified: true, label: 'Open a file', command: { name: 'open-data' } },
  ...screenNames.map((screen, index) => ({
    key: String(index + 1),
    modified: true,
    label: `Go to ${screens[screen].label}`,
    command: { name: 'show' as const, screen },
  })),
  { key: 'F1', modified: false, label: 'Help', command: { name: 'help' } },
];

export const shortcutList = shortcuts.map(({ key, modified, label }) => ({
  label,
  keys: (modified ? (isMac ? '⌘' : 'Ctrl+') : '') + key,
}));

// A host's listener cannot be removed, and the shell is made anew for each workspace.
let perform: ((command: Command) => void) | null = null;
const early: Command[] = [];
platform.onCommand?.((command) => (perform ? perform(command) : early.push(command)));

export function useCommands(): void {
  const navigation = useNavigation();
  const workspace = useWorkspace();

  async function obey(command: Command): Promise<unknown> {
    if (command.name === 'show') return navigation.go(command.screen);
    if (command.name === 'switch-workspace') return workspace.switchTo(command.path);
    return {
      'open-data': pickAndOpenFile,
      'new-workspace': workspace.create,
      'open-workspace': workspace.open,
      'save-workspace-copy': workspace.saveCopy,
      help: () => (navigation.helpTopic = 'start'),
      'check-installation': () => (navigation.helpTopic = 'installation'),
    }[command.name]();
  }

  perform = (command) => void obey(command).catch(notifyFailure);
  early.splice(0).forEach(perform);
  onScopeDispose(() => (perform = null));

  // A key that the page handles does not reach the native menu, so nothing is done twice.
  onWindow('keydown', (event) => {
    if (event.altKey || event.shiftKey || event.repeat) return;
    const held = isMac ? event.metaKey : event.ctrlKey;
    // On a French keyboard the digit keys give other characters.
    const pressed = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key?.toUpperCase();
    const shortcut = shortcuts.find(({ key, modified }) => key === pressed && modified === held);
    if (!shortcut) return;
    event.preventDefault();
    perform?.(shortcut.command);
  });
}

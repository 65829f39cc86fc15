import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '#shared/api/platform.ts';

const screens = {
  data: 'Data',
  models: 'Models',
  optimize: 'Optimize',
  runs: 'Runs',
  simulate: 'Simulate',
} as const;
const separator: Item = { type: 'separator' };

export function setMenu(recentWorkspaces: string[], send: (command: Command) => void): void {
  const isMac = process.platform === 'darwin';
  const item = (label: string, command: Command, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => send(command),
  });
  const only = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);

  // A single & in a label marks a mnemonic.
  const recent = recentWorkspaces.map((path) =>
    item(path.replaceAll('&', '&&'), { name: 'switch-workspace', path }),
  );
  const file: Item[] = [
    item('Open Data…', { name: 'open-data' }, 'CmdOrCtrl+O'),
    separator,
    item('New Workspace…', { name: 'new-workspace' }, 'CmdOrCtrl+Shift+N'),
    item('Open Workspace…', { name: 'open-workspace' }, 'CmdOrCtrl+Shift+O'),
    { label: 'Recent Workspaces', enabled: recent.length > 0, submenu: recent },
    item('Save a Copy of the Workspace…', { name: 'save-workspace-copy' }, 'CmdOrCtrl+Shift+S'),
    separator,
    { role: isMac ? 'close' : 'quit' },
  ];
  const view: Item[] = [
    ...(Object.keys(screens) as (keyof typeof screens)[]).map((screen, index) =>
      item(screens[screen], { name: 'show', screen }, `CmdOrCtrl+${index + 1}`),
    ),
    separator,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
    ...only(!app.isPackaged, separator, { role: 'toggleDevTools' }),
  ];
  const help = [
    item('Choicewright Help', { name: 'help' }, 'F1'),
    item('Check This Installation', { name: 'check-installation' }),
    ...only(!isMac, { role: 'about' }),
  ];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...only(isMac, { role: 'appMenu' }),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&View', submenu: view },
      ...only(isMac, { role: 'windowMenu' }),
      { role: 'help', submenu: help },
    ]),
  );
}

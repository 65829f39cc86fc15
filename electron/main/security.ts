// Electron's security checklist, and the promise that nothing leaves the machine.
import { app, type Session, type WebPreferences } from 'electron';
import { SCHEME } from './scheme.ts';

export const confinedPage = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webSecurity: true,
  webviewTag: false,
  spellcheck: false,
} satisfies WebPreferences;

const LOCAL_PROTOCOLS = [`${SCHEME}:`, 'data:', 'blob:', 'devtools:'];
/** For the buttons that copy a result. The clipboard cannot be read. */
const GRANTED_PERMISSION = 'clipboard-sanitized-write';

/** Before the app is ready. */
export function confineApp(): void {
  // These also stop what Chromium would fetch for itself: no name resolves, and no proxy is sought.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');

  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function confineSession(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !LOCAL_PROTOCOLS.some((protocol) => url.startsWith(protocol)) });
  });
  session.setPermissionRequestHandler((_, name, answer) => answer(name === GRANTED_PERMISSION));
  session.setPermissionCheckHandler((_, name) => name === GRANTED_PERMISSION);
  // A dictionary is downloaded for each of the session's languages, whatever a page's setting.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

/** The AppImage's launcher turns the sandbox off where the system forbids user namespaces. */
export function isSandboxed(): boolean {
  return !app.commandLine.hasSwitch('no-sandbox');
}

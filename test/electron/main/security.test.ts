// As much of Electron's security checklist as the stand-in can show.
import { expect, test, vi } from 'vitest';
import { channels } from '#electron/preload/channels.ts';
import { eventThatCanBePrevented } from '#test/support/electron/browser-window.ts';
import { launchApp } from '#test/support/electron/launch.ts';
import { tempFolder } from '#test/support/folders.ts';

const launch = () => launchApp({ userData: tempFolder().root });

test('the page is sandboxed, isolated, under a content security policy, and has a narrow bridge', async () => {
  const { window, platform, state } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });
  expect(window.page).toMatchObject({ url: 'choicewright://app/', status: 200 });
  const policy = window.page.headers.get('content-security-policy');
  expect(policy).toContain("default-src 'none'; script-src 'self';");
  expect(policy).not.toMatch(/https?:|\*|eval/);
  expect(state.schemes[0].privileges).toEqual({ standard: true, secure: true, codeCache: true });
  expect(Object.keys(window.globals)).toEqual(['choicewright']);
  expect(Object.keys(platform).join(' ')).toBe(
    'transport acceptFile saveFile savePdf pickWorkspacePath onCommand',
  );
});

test("the scheme serves the page's own files and no others", async () => {
  const { window, fetch } = await launch();
  const script = /src="([^"]+\.js)"/.exec(window.page.html)[1];
  const response = await fetch(new URL(script, window.page.url).href);
  expect(response.headers.get('content-type')).toContain('text/javascript');

  for (const path of [
    'app/..%2Felectron/main/index.js',
    'app/..%5Celectron/main/index.js',
    'app/%2e%2e/electron/main/index.js',
    'other/index.html',
  ]) {
    expect((await fetch(`choicewright://${path}`)).status, path).toBe(404);
  }
});

test('the page cannot navigate, open windows or attach webviews', async () => {
  const { window } = await launch();
  for (const name of ['will-navigate', 'will-attach-webview']) {
    const event = eventThatCanBePrevented();
    window.contents.emit(name, event);
    expect(event.defaultPrevented, name).toBe(true);
  }
  expect(window.openHandler({ url: 'https://example.invalid/' })).toEqual({ action: 'deny' });
});

test('no request leaves the machine, not even for a dictionary', async () => {
  const { electron, state } = await launch();
  const session = electron.session.defaultSession;
  const [filter] = session.webRequest.onBeforeRequest.mock.lastCall;
  const isCancelled = (url) => {
    const answer = vi.fn();
    filter({ url }, answer);
    return answer.mock.lastCall[0].cancel;
  };
  const foreign = ['https://example.invalid/', 'ws://example.invalid/', 'file:///data.csv'];
  const own = ['choicewright://app/', 'blob:choicewright://app/1', 'data:image/png,'];
  expect([...foreign, ...own].filter(isCancelled)).toEqual(foreign);
  expect(state.switches.get('host-resolver-rules')).toBe('MAP * ~NOTFOUND');
  expect(session.setSpellCheckerEnabled).toHaveBeenCalledWith(false);
  expect(session.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
});

test('the only permission is to write to the clipboard', async () => {
  const session = (await launch()).electron.session.defaultSession;
  const [request] = session.setPermissionRequestHandler.mock.lastCall;
  const [check] = session.setPermissionCheckHandler.mock.lastCall;
  for (const name of [
    'media',
    'geolocation',
    'openExternal',
    'clipboard-read',
    'clipboard-sanitized-write',
  ]) {
    const granted = await new Promise((answer) => request(null, name, answer));
    expect([granted, check(null, name)], name).toEqual(Array(2).fill(name.endsWith('write')));
  }
});

test("every channel refuses any sender but the page's top frame, and any malformed message", async () => {
  const { window, invoke } = await launch();
  const sender = window.contents;
  const senderFrame = { url: window.page.url, parent: null };
  const strangers = [
    { sender: {}, senderFrame },
    { sender, senderFrame: null },
    { sender, senderFrame: { ...senderFrame, parent: senderFrame } },
    { sender, senderFrame: { url: 'choicewright://app.example.invalid/', parent: null } },
  ];
  for (const channel of Object.values(channels).filter((name) => !/update|command/.test(name))) {
    for (const event of strangers) {
      expect((await invoke(channel, event, {})).failure.message).toContain('only to its own page');
    }
    const { failure } = await invoke(channel, { sender, senderFrame }, 7);
    expect(failure).toMatchObject({
      kind: 'input',
      message: expect.stringContaining('The request'),
    });
  }
});

test('the page can name no data file that the user did not give it', async () => {
  const { platform, call } = await launch();
  const path = tempFolder().write('private.csv', 'a,b\n');
  await expect(platform.acceptFile(new File([], path))).rejects.toThrow(
    'not a file on this computer',
  );
  await expect(call('datasets.import', { fileId: path })).rejects.toThrow('no longer at hand');
});

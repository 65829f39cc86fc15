import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { chromium, type Browser, type LaunchOptions } from 'playwright-core';
import { projectPath } from '#electron/backend/paths.ts';

/**
 * A headless Chromium: the one that CHOICEWRIGHT_BROWSER names, else an installed Chrome, Edge or
 * Chromium, else the Linux build that @sparticuz/chromium carries.
 */
export async function launchBrowser(): Promise<Browser> {
  const named = process.env.CHOICEWRIGHT_BROWSER;
  if (named) return chromium.launch({ executablePath: named });

  const failures = [];
  for await (const options of candidates()) {
    try {
      return await chromium.launch({ timeout: 60_000, ...options });
    } catch (error) {
      failures.push(String(error).split('\n').slice(0, 12).join('\n'));
    }
  }
  throw new Error(
    `No browser started. Install Chrome, or set CHOICEWRIGHT_BROWSER to one.\n${failures.join('\n')}`,
  );
}

async function* candidates(): AsyncGenerator<LaunchOptions> {
  yield { channel: 'chrome' };
  yield { channel: 'msedge' };
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = [
    ...folders.flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')]),
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    chromium.executablePath(),
  ];
  for (const executablePath of installed.filter((path) => existsSync(path))) {
    yield { executablePath };
  }
  if (process.platform === 'linux') yield await packagedChromium();
}

/** Unpacks into a draft folder and renames that, because several test files may do this at once. */
async function packagedChromium(): Promise<LaunchOptions> {
  const folder = projectPath('node_modules/.cache/chromium');
  if (!existsSync(folder)) {
    mkdirSync(dirname(folder), { recursive: true });
    const draft = mkdtempSync(`${folder}-`);
    // The package unpacks into TMPDIR, and adds the libraries that a bare machine lacks on Vercel.
    const unpack = "import('@sparticuz/chromium').then((found) => found.default.executablePath())";
    execFileSync(process.execPath, ['-e', unpack], {
      cwd: projectPath(),
      env: { ...process.env, TMPDIR: draft, VERCEL: '1' },
    });
    const fonts = `<dir prefix="relative">.</dir><cachedir prefix="relative">cache</cachedir>`;
    writeFileSync(join(draft, 'fonts/fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
    await rename(draft, folder).catch(() => rmSync(draft, { recursive: true }));
  }
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, 'al2023/lib') };
  if (!existsSync('/etc/fonts/fonts.conf')) env.FONTCONFIG_PATH = join(folder, 'fonts');
  return { executablePath: join(folder, 'chromium'), env };
}

// `--doctor`: the app checks itself from its page down, prints the report and exits with 0 or 1.
// It keeps to a folder of its own, so it can run beside the app in use.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { app, session } from 'electron';
import {
  formatInstallationReport,
  type Check,
  type InstallationReport,
} from '#shared/api/installation.ts';
import type { Reply } from '#shared/api/protocol.ts';
import { messageOf } from '#shared/support/errors.ts';
import { withoutPaths } from '../backend/without-paths.ts';
import { AppBackend } from './app-backend.ts';
import { answerWindow } from './ipc.ts';
import { printToPdf } from './pdf.ts';
import { registerScheme, serveScheme } from './scheme.ts';
import { confineApp, confineSession, isSandboxed } from './security.ts';
import { AppWindow } from './window.ts';

const PATIENCE_MINUTES = 5;
const ASK_FROM_THE_PAGE = `choicewright.transport({ taskId: 'doctor', method: 'installation.check', input: {} }, () => {})`;

export function runDoctor(): void {
  const dataFolder = mkdtempSync(join(tmpdir(), 'choicewright-doctor-'));
  app.setPath('userData', dataFolder);
  confineApp();
  registerScheme();
  // By default the app would quit, and with 0.
  app.on('window-all-closed', () => {});

  const finish = (text: string, ok: boolean): void => {
    try {
      rmSync(dataFolder, { recursive: true, force: true });
    } catch {
      // Windows will not delete what Chromium still has open.
    }
    process.stdout.write(`${text}\n`, () => app.exit(ok ? 0 : 1));
  };
  Promise.race([app.whenReady().then(() => check(dataFolder)), giveUp()]).then(
    (report) => finish(formatInstallationReport(report), report.ok),
    (error: unknown) =>
      finish(`The check could not be run. ${withoutPaths(messageOf(error))}`, false),
  );
}

async function check(dataFolder: string): Promise<InstallationReport> {
  confineSession(session.defaultSession);
  serveScheme();
  const opening = { dataFolder, sandboxed: isSandboxed() };
  const backend = new AppBackend(opening, (reason) => Promise.reject(new Error(reason)));
  try {
    await backend.ask('describeWorkspace', null);
    const window = new AppWindow();
    answerWindow(window, backend.ask, () => Promise.resolve());
    const reply = (await window.evaluate(ASK_FROM_THE_PAGE)) as Reply<InstallationReport>;
    if ('failure' in reply) throw new Error(reply.failure.message);
    const page: Check = {
      name: 'Window',
      outcome: 'passed',
      detail: 'its page asked for all of this',
    };
    const pdf = await checkPrinting();
    const { ok, checks } = reply.output;
    return { ...reply.output, ok: ok && pdf.outcome === 'passed', checks: [...checks, page, pdf] };
  } finally {
    await backend.close();
  }
}

async function checkPrinting(): Promise<Check> {
  try {
    const bytes = await printToPdf('<h1>Choicewright</h1>');
    if (!Buffer.from(bytes).toString('latin1').startsWith('%PDF')) throw new Error('It is no PDF.');
    return { name: 'PDF', outcome: 'passed', detail: 'a page was printed' };
  } catch (error) {
    return { name: 'PDF', outcome: 'failed', detail: withoutPaths(messageOf(error)) };
  }
}

async function giveUp(): Promise<never> {
  await setTimeout(PATIENCE_MINUTES * 60_000, undefined, { ref: false });
  throw new Error(`There was no answer in ${PATIENCE_MINUTES} minutes.`);
}

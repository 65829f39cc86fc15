// What "Check this installation" finds. It is made to be pasted into a bug report, so it holds
// none of the user's data, and no path.
import type { BackendSetting } from './tensorflow.ts';

export interface Check {
  name: string;
  /** A `note` is something that does not work, and that the product does without. */
  outcome: 'passed' | 'note' | 'failed';
  detail: string;
}

export interface InstallationReport {
  ok: boolean;
  /** Of Choicewright and of what it runs on. */
  versions: Record<string, string>;
  system: string;
  /** Whether the window is in Chromium's sandbox. Null outside the desktop app. */
  sandboxed: boolean | null;
  backend: BackendSetting;
  checks: Check[];
}

export function formatInstallationReport(report: InstallationReport): string {
  const { versions, system, sandboxed, backend, checks, ok } = report;
  const { nativeFailure: failure } = backend;
  const outcomes = { passed: 'ok    ', note: 'note  ', failed: 'FAILED' };
  return [
    Object.entries(versions)
      .map((entry) => entry.join(' '))
      .join(', '),
    system,
    ...(sandboxed === null ? [] : [`Sandbox: ${sandboxed ? 'on' : 'off'}`]),
    `Back end: ${backend.choice}`,
    ...(failure
      ? [
          `tfjs-node failed on ${failure.date.slice(0, 10)}, so fits use WebAssembly. ${failure.reason}`,
        ]
      : []),
    '',
    ...checks.map(({ name, outcome, detail }) => `${outcomes[outcome]} ${name}: ${detail}`),
    '',
    ok ? 'This installation works.' : 'This installation has a fault.',
  ].join('\n');
}

// The command line as built, so `npm run build` must come first.
import { spawn } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';

export const builtCli = projectPath('out/electron/cli/launcher.js');

export function startProgram(program: string, args: string[], { cwd }: { cwd?: string } = {}) {
  const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  const ended = new Promise<typeof output & { code: number | null }>((resolve) => {
    child.on('close', (code) => resolve({ ...output, code }));
  });
  return { child, output, ended };
}

export const startCli = (args: string[], options?: { cwd?: string }) =>
  startProgram(process.execPath, [builtCli, ...args], options);

export const choicewright = (args: string[], options?: { cwd?: string }) =>
  startCli(args, options).ended;

export async function jsonOf(args: string[]) {
  const { code, stdout, stderr } = await choicewright([...args, '--json']);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The message of a command that must refuse its input. */
export async function refusalOf(args: string[]) {
  const { code, stdout, stderr } = await choicewright(args);
  expect({ code, stdout }, stderr).toEqual({ code: 2, stdout: '' });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** Runs a POSIX shell script, in which `choicewright` is the built command, up to its first failure. */
export function inShell(script: string, options?: { cwd?: string }) {
  const prelude = 'node=$1 cli=$2; choicewright() { "$node" "$cli" "$@"; }';
  const args = ['-ec', `${prelude}\n${script}`, 'sh', process.execPath, builtCli];
  return startProgram('sh', args, options).ended;
}

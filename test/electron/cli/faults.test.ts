// The command line is killed, interrupted and starved of disk.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { Workspace } from '#electron/backend/workspace/workspace.ts';
import { startBackend } from '#test/support/backend.ts';
import { builtCli, jsonOf, startCli, startProgram } from '#test/support/cli.ts';
import { endlessModel, townCsv, townModel } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';

const patiently = { timeout: 120_000, interval: 100 };

function storedRuns(path: string) {
  const workspace = Workspace.existing(path);
  const runs = workspace.runs.all();
  workspace.close();
  return runs;
}

async function startEndlessSearch() {
  const folder = tempFolder();
  const workspace = folder.path('work.choicewright');
  const model = folder.write('endless.json', formatModelFile(endlessModel));
  const flags = '--base i0,i1,i2 --objective agreement --tolerance 0 --time-limit 900 --json';
  const search = startCli(['optimize', model, ...flags.split(' '), '--workspace', workspace]);
  await vi.waitFor(() => expect(storedRuns(workspace)[0].result.added).not.toEqual([]), patiently);
  return { ...search, folder, workspace };
}

/** The living processes that have a field of `ps` equal to a value. */
function processesWith(field: 'pid' | 'ppid', value: number | undefined) {
  return execFileSync('ps', ['-A', '-o', `${field}=,pid=,stat=`], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([found, , state]) => Number(found) === value && !state.startsWith('Z'))
    .map(([, pid]) => Number(pid));
}

const withFilesUpTo = (kilobytes: number, args: string[]) =>
  startProgram('bash', [
    '-c',
    `ulimit -f ${kilobytes}; exec "$@"`,
    'bash',
    process.execPath,
    builtCli,
    ...args,
  ]).ended;

describe.skipIf(process.platform === 'win32')('the command line', () => {
  test('killed in a search, leaves its best set as interrupted and no process', async () => {
    const { child, ended, workspace } = await startEndlessSearch();
    expect(storedRuns(workspace)).toMatchObject([{ running: true }]);
    const jobs = processesWith('ppid', child.pid);
    expect(jobs).toHaveLength(1);

    child.kill('SIGKILL');
    await ended;
    await vi.waitFor(() => expect(processesWith('pid', jobs[0])).toEqual([]), patiently);
    const [run] = await jsonOf(['runs', '--workspace', workspace]);
    expect(run).toMatchObject({ running: false, stopReason: 'interrupted', status: 'feasible' });
    expect(run.value).toBeLessThan(run.baseline);
  });

  test('on Ctrl+C, prints and stores its best set', async () => {
    const { child, ended, workspace } = await startEndlessSearch();
    child.kill('SIGINT');
    const { code, stdout, stderr } = await ended;
    expect({ code, stdout }, stderr).toEqual({ code: 0, stdout: expect.stringMatching(/}\n$/) });
    const { added, stopReason } = JSON.parse(stdout);
    expect(stopReason).toBe('cancelled');
    expect(storedRuns(workspace)).toMatchObject([{ result: { added, stopReason } }]);
  });

  test('shares a workspace with the app while it searches', async () => {
    const { folder, workspace } = await startEndlessSearch();
    const { call } = startBackend(folder, workspace);
    const { revisionId } = await call('models.add', { name: 'Town', model: townModel });
    const problem = { base: ['Car', 'Bus'], objective: 'agreement' } as const;
    await call('runs.solve', { revisionId, problem: { ...problem, base: [...problem.base] } });
    expect((await call('runs.list', {})).runs).toMatchObject([
      { modelName: 'Town', running: false },
      { modelName: 'endless', running: true },
    ]);
  });

  test('on a full disk, says so and leaves the workspace as it was', async () => {
    const folder = tempFolder();
    const workspace = folder.path('work.choicewright');
    new Workspace(workspace).close();
    const before = readFileSync(workspace);
    const model = folder.write('endless.json', formatModelFile(endlessModel));
    const flags = ['--base', 'i0,i1', '--objective', 'agreement', '--workspace', workspace];

    const { code, stderr } = await withFilesUpTo(200, ['optimize', model, ...flags]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/disk.*full/) });
    expect(storedRuns(workspace)).toEqual([]);
    expect(readFileSync(workspace).equals(before)).toBe(true);
  });

  test('replaces a model file only with a complete one', async () => {
    const folder = tempFolder();
    const [data, out] = [folder.write('town.csv', townCsv()), folder.write('model.json', 'old')];
    const { code, stderr } = await withFilesUpTo(0, ['fit', data, '--model', 'mnl', '--out', out]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('model.json') });
    expect(readFileSync(out, 'utf8')).toBe('old');
    expect(readdirSync(folder.root).sort()).toEqual(['model.json', 'town.csv']);
  });

  test('killed in the middle of a write, loses that write alone', async () => {
    const path = tempFolder().path('work.choicewright');
    // More than SQLite's cache holds, so that part of the write reaches the file.
    const script = `
      import { Workspace } from '#electron/backend/workspace/workspace.ts';
      const [path, model] = [process.argv[1], JSON.parse(process.argv[2])];
      const workspace = new Workspace(path);
      workspace.models.add('Finished', { model, note: '' });
      workspace.transaction(() => {
        workspace.models.add('Half written', { model, note: 'x'.repeat(30_000_000) });
        process.kill(process.pid, 'SIGKILL');
      });`;
    const args = ['--input-type=module', '-e', script, path, JSON.stringify(townModel)];
    await startProgram(process.execPath, args).ended;
    expect(existsSync(`${path}-journal`)).toBe(true);

    const workspace = Workspace.existing(path);
    expect(workspace.models.list().map(({ name }) => name)).toEqual(['Finished']);
    workspace.close();
  });
});

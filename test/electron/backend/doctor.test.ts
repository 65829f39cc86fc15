import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { formatInstallationReport } from '#shared/api/installation.ts';
import { checkInstallation } from '#electron/backend/doctor/index.ts';
import { JobQueue } from '#electron/backend/jobs/queue.ts';
import { startNodeProcess } from '#electron/backend/node-host.ts';
import { withoutPaths } from '#electron/backend/without-paths.ts';
import { choicewright } from '#test/support/cli.ts';
import { loadMain } from '#test/support/electron/launch.ts';
import { tempFolder } from '#test/support/folders.ts';
import { mocks, mockTfjsNode } from '#test/support/mock-tfjs-node.ts';

test('the command passes without a working tfjs-node, says why, and leaves nothing behind', async () => {
  const folder = tempFolder();
  mockTfjsNode(mocks['does not load']);
  for (const name of ['CHOICEWRIGHT_DATA', 'TMPDIR']) vi.stubEnv(name, folder.root);
  const { code, stdout } = await choicewright(['doctor']);
  expect(code, stdout).toBe(0);
  expect(stdout.match(/(?<=^ok +)\w[^:]+/gm)).toEqual([
    'Import',
    'Fit',
    'Solve',
    'Solve with HiGHS',
    'Store',
    'Export',
  ]);
  expect(stdout).toMatch(/^note +Fit with tfjs-node: .*could not be found: …\/binding.node$/m);
  expect(stdout).toContain(`Node ${process.versions.node}`);
  expect(readdirSync(folder.root)).toEqual([]);
});

test('an installation whose jobs cannot start is reported as faulty', async () => {
  const folder = tempFolder();
  const startJobProcess = () => startNodeProcess(folder.path('missing.js'));
  const report = await checkInstallation(
    new JobQueue({ dataFolder: folder.root, startJobProcess }),
    {},
  );
  expect(report.ok).toBe(false);
  expect(report.checks.filter(({ outcome }) => outcome === 'passed')).toEqual([]);
  expect(formatInstallationReport(report)).toMatch(
    /^FAILED Import: The job stopped.*has a fault\.$/ms,
  );
});

test('the app checks itself from a flag, beside one that is running, and tells of a missing sandbox', async () => {
  mockTfjsNode();
  let printed = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => {
    printed += text;
    if (typeof done === 'function') done();
    return true;
  });
  onTestFinished(() => write.mockRestore());
  const userData = tempFolder().root;
  const main = await loadMain({ userData, hasLock: false, args: ['--no-sandbox', '--doctor'] });
  main.becomeReady();
  // As the page's own code does.
  (await main.page()).platform.onCommand(() => {});

  expect(await main.exited, printed).toBe(0);
  expect(printed).toMatch(/^Sandbox: off$.*^ok +Window.*^ok +PDF.*works\.$/ms);
  expect(readdirSync(userData)).toEqual([]);
});

test.each([
  [`Cannot read ${homedir()}`, 'Cannot read …/…'],
  ['at /srv/Ann Lee/study/a.node: bad ELF', 'at …/a.node: bad ELF'],
  ["open 'file:///mnt/ann/x.js' or /opt/ann/y.js", "open '…/x.js' or …/y.js"],
  ['Not found. \\\\?\\C:\\Users\\Ann Lee\\app\\b.node', 'Not found. …/…/b.node'],
  ['\\\\server\\ann\\c.dll', '…/c.dll'],
  ['1/2 of 3/4, and/or more', '1/2 of 3/4, and/or more'],
])('%s is reported without its folders', (text, expected) => {
  expect(withoutPaths(text)).toBe(expected);
});

// Writes the fixture of the latest workspace format: the one before it, migrated, with work that
// uses what the latest adds. Once a format is released its fixture is never written again.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClient, type Call } from '#shared/api/client.ts';
import { Backend } from '#electron/backend/backend.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { migrations } from '#electron/backend/workspace/migrations.ts';

const LATEST_RELEASED_VERSION = 1;

async function addWork(call: Call): Promise<void> {
  const { modelId, revisionId, problem } = await call('runs.get', { id: 1 });
  const { id } = await call('runs.solve', { revisionId, problem });
  await call('entries.rename', { kind: 'run', id, name: 'After the sweep' });
  const scenarios = [{ name: 'No bikes', menu: ['Car', 'Bus'] }];
  await call('scenarios.save', { modelId, set: { scenarios, reference: 0 } });
}

function fixture(version: number): string {
  return projectPath(`test/fixtures/workspaces/version-${version}.choicewright`);
}

const version = migrations.length;
if (version <= LATEST_RELEASED_VERSION) throw new Error(`Format ${version} is released.`);

const dataFolder = mkdtempSync(join(tmpdir(), 'choicewright-'));
try {
  const path = join(dataFolder, 'fixture.choicewright');
  copyFileSync(fixture(version - 1), path);
  const backend = new Backend({ ...nodeHost(), dataFolder }, path);
  const call = createClient((request, onUpdate) => backend.handle(request, onUpdate));
  await addWork(call).finally(() => backend.close());
  copyFileSync(path, fixture(version));
} finally {
  rmSync(dataFolder, { recursive: true, force: true });
}

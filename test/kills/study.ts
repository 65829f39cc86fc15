// A workspace that is worked on between kills, with a ledger of the work that was reported done.
import assert from 'node:assert/strict';
import { seededRandom } from '#shared/support/random.ts';
import { readStoredChunks } from '#electron/backend/workspace/datasets.ts';
import { Workspace } from '#electron/backend/workspace/workspace.ts';
import { townCsv } from '#test/support/examples.ts';
import { randomModel } from '#test/support/random-models.ts';
import { requireIntegrity } from './integrity.ts';

const csv = townCsv(600);
const modelWith = (items) => randomModel('mnl', seededRandom(1), { items, segments: 3 });
const asJson = (value) => JSON.parse(JSON.stringify(value));

export async function startStudy(folder, name, victim) {
  const path = folder.path(`${name}.choicewright`);
  const file = { path: folder.write('town.csv', csv), name: 'town.csv' };
  const open = ({ ask }) => ask('open', { dataFolder: folder.root, workspace: { path } });
  const ledger = [];
  const note = (table, record, id = record.id) => (ledger.push({ table, id, record }), record);
  const noteModel = (revision) => note('models', revision, revision.revisionId);

  const work = {
    async importing({ ask, call }) {
      const options = { segments: [{ column: 'home' }] };
      const fileId = await ask('grantFile', file);
      return note('datasets', (await call('datasets.import', { fileId, options })).dataset);
    },
    fitting: async ({ call }) =>
      noteModel(await call('models.fit', { datasetId: dataset.id, settings: { kind: 'mnl' } })),
    solving: async ({ call }) =>
      note(
        'runs',
        await call('runs.solve', {
          revisionId: large.revisionId,
          problem: { base: large.model.items.slice(0, 2), objective: 'agreement' },
          settings: { solver: 'exhaustive', timeLimit: 0.06 },
        }),
      ),
    sweeping: async ({ call }) =>
      note(
        'sweeps',
        await call('sweeps.start', {
          revisionId: small.revisionId,
          plan: { objective: 'agreement', bases: 'pairs' },
        }),
      ),
  };

  await open(victim);
  const dataset = await work.importing(victim);
  const chunks = readStoredChunks(path, dataset.id);
  const add = async (name, model) => noteModel(await victim.call('models.add', { name, model }));
  const [small, large] = [await add('Small', modelWith(9)), await add('Large', modelWith(60))];

  /** Finished work is there as it was reported, and of the rest nothing is there by halves. */
  function check() {
    const workspace = Workspace.existing(path);
    try {
      for (const { table, id, record } of ledger) {
        assert.deepEqual(asJson(workspace[table].get(id)), asJson(record));
      }
      for (const { id } of workspace.datasets.list()) {
        assert.deepEqual(readStoredChunks(path, id), chunks);
      }
      for (const run of workspace.runs.page('', 0, 1000).runs) {
        assert(!run.running && run.number !== null);
        assert(['time-limit', 'interrupted'].includes(run.result.stopReason));
      }
      for (const { running, answered, planned } of workspace.sweeps.list()) {
        assert(!running && answered > 0 && answered <= planned);
      }
    } finally {
      workspace.close();
    }
    requireIntegrity(path);
  }
  return { path, open, work, check, finished: () => ledger.length };
}

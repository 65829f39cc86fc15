import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { backendSetting } from '#electron/backend/run-fit.ts';
import { nativeFolderFor } from '#electron/worker/tensorflow/choice.ts';
import { placeDll } from '#electron/worker/tensorflow/windows-dll.ts';
import { startBackend } from '#test/support/backend.ts';
import { jsonOf, refusalOf } from '#test/support/cli.ts';
import { townCsv, townLogLikelihood } from '#test/support/examples.ts';
import { tempFolder } from '#test/support/folders.ts';
import { mocks, mockTfjsNode } from '#test/support/mock-tfjs-node.ts';

const logLikelihood = expect.closeTo(townLogLikelihood, 1);
const failedNatively = ({ warnings }) =>
  warnings.filter(({ code }) => code === 'native-backend-failed');

/** The paper's method is the one that always needs TensorFlow.js. */
function commandIn(folder) {
  vi.stubEnv('CHOICEWRIGHT_DATA', folder.root);
  const data = folder.write('town.csv', townCsv());
  const words = ['fit', data, '--model', 'cdm', '--segment-by', 'home', '--method', 'paper'];
  return (backend) => [...words, '--epochs', '60', '--backend', backend];
}

describe.skipIf(process.platform === 'win32')('a native library that fails costs nothing', () => {
  test.each([
    ['does not load', 'The specified module could not be found: …/binding.node'],
    ['crashes in use', 'It crashed. It ended with SIGKILL.'],
    ['computes wrongly', 'for a gradient of 1.75'],
  ])('where it %s', async (fault, reason) => {
    const folder = tempFolder();
    mockTfjsNode(mocks[fault]);
    const fit = await jsonOf(commandIn(folder)('native'));
    expect(fit).toMatchObject({ backend: 'wasm', logLikelihood });
    expect(failedNatively(fit)).toMatchObject([{ message: expect.stringContaining(reason) }]);
    expect(backendSetting(folder.root).nativeFailure?.reason).toContain(reason);
  });

  test('and is not tried again, after a restart too, until it is asked for anew', async () => {
    const folder = tempFolder();
    const broken = mockTfjsNode(mocks['traps as it loads']);
    const first = startBackend(folder);
    const options = { segments: [{ column: 'home' }] };
    const { id: datasetId } = await first.importFile(folder.write('town.csv', townCsv()), options);
    const settings = { kind: 'cdm', method: 'paper', epochs: 60 } as const;
    const fitWith = async ({ call }) =>
      (await call('models.fit', { datasetId, settings })).model.fit;

    await first.call('installation.setBackend', { choice: 'native' });
    expect(failedNatively(await fitWith(first))).toHaveLength(1);
    await first.close();
    const second = startBackend(folder);
    expect(await fitWith(second)).toMatchObject({ backend: 'wasm', logLikelihood });
    expect(broken.loads()).toBe(1);
    expect((await second.call('installation.backend', {})).nativeFailure?.reason).toContain('AVX');

    mockTfjsNode(mocks.works);
    const fit = await jsonOf(commandIn(folder)('native'));
    expect(fit).toMatchObject({ backend: 'tfjs-node', logLikelihood });
    expect(backendSetting(folder.root).nativeFailure).toBeNull();
  });
});

test('to ask for a native back end that is not installed is an error', async () => {
  mockTfjsNode();
  expect(await refusalOf(commandIn(tempFolder())('native'))).toMatch(
    /not installed.*--backend auto/,
  );
});

test('auto goes native only where that is quicker, and where it is installed', () => {
  const { root } = mockTfjsNode(mocks.works);
  const wide = { itemCount: 500, paper: {} };
  expect(nativeFolderFor('auto', wide)).toBe(root);
  expect(nativeFolderFor('auto', { itemCount: 500 })).toBeNull();
  expect(nativeFolderFor('auto', { ...wide, itemCount: 24 })).toBeNull();
  expect(nativeFolderFor('wasm', wide)).toBeNull();
  mockTfjsNode();
  expect(nativeFolderFor('auto', wide)).toBeNull();
});

test("Windows's DLL is put beside the binding, where tfjs-node's installer fails to put it", () => {
  const folder = tempFolder();
  for (const name of ['deps/lib', 'lib/napi-v8', 'lib/napi-v10'])
    mkdirSync(folder.path(name), { recursive: true });
  folder.write('lib/napi-v8/tfjs_binding.node', '');
  placeDll(folder.root);
  expect(readdirSync(folder.path('lib/napi-v8'))).toEqual(['tfjs_binding.node']);

  folder.write('deps/lib/tensorflow.dll', 'the library');
  placeDll(folder.root);
  expect(readFileSync(folder.path('lib/napi-v8/tensorflow.dll'), 'utf8')).toBe('the library');
  expect(readdirSync(folder.path('lib/napi-v10'))).toEqual([]);
});

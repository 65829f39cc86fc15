// Packages that take the place of tfjs-node, for the job processes of the current test.
import { existsSync, readFileSync } from 'node:fs';
import { onTestFinished, vi } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { tempFolder } from './folders.ts';

/** TensorFlow's JavaScript back end under the native one's name. `multiply` wraps its matrix product. */
const registering = (multiply = 'real(call)') => `
  const tf = require(${JSON.stringify(projectPath('node_modules/@tensorflow/tfjs'))});
  require('node:util').isNullOrUndefined(null);
  tf.registerBackend('tensorflow', tf.findBackendFactory('cpu'), 3);
  let products = 0;
  for (const { kernelName, kernelFunc: real } of tf.getKernelsForBackend('cpu')) {
    const kernelFunc = kernelName === tf.BatchMatMul ? (call) => ${multiply} : real;
    tf.registerKernel({ kernelName, backendName: 'tensorflow', kernelFunc });
  }`;

export const mocks = {
  works: registering(),
  'traps as it loads': `process.kill(process.pid, 'SIGILL');`,
  'does not load': `throw new Error('The specified module could not be found: ' + __dirname + '/binding.node');`,
  'crashes in use': registering(
    `++products > 10 ? process.kill(process.pid, 'SIGKILL') : real(call)`,
  ),
  'computes wrongly': registering(
    'real({ ...call, inputs: { ...call.inputs, a: tf.neg(call.inputs.a) } })',
  ),
};

/** Without code, there is no such package. */
export function mockTfjsNode(code?: string) {
  const folder = tempFolder();
  const log = folder.path('loads');
  if (code !== undefined) {
    folder.write('package.json', '{}');
    folder.write(
      'index.js',
      `require('node:fs').appendFileSync(__dirname + '/loads', '.');${code}`,
    );
  }
  vi.stubEnv('CHOICEWRIGHT_TFJS_NODE', folder.root);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { root: folder.root, loads: () => (existsSync(log) ? readFileSync(log).length : 0) };
}

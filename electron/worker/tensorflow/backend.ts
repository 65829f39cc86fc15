// Picks TensorFlow.js's back end: the native one if it loads and computes correctly, else WebAssembly.
import util from 'node:util';
import type * as TensorFlow from '@tensorflow/tfjs';
import type { TensorFlowBackend } from '#shared/models/fit-summary.ts';

export type Tf = typeof TensorFlow.default;

export interface Runtime {
  tf: Tf;
  backend: TensorFlowBackend;
}

/** Each registers its back end with TensorFlow.js. */
export interface Loaders {
  native(): Promise<unknown>;
  wasm(): Promise<unknown>;
}

/** Named apart from its import, as the package is optional and may be absent when types are checked. */
const NATIVE_PACKAGE = '@tensorflow/tfjs-node';

const packages: Loaders = {
  native: () => import(/* @vite-ignore */ NATIVE_PACKAGE),
  wasm: () => import('@tensorflow/tfjs-backend-wasm'),
};

export async function chooseBackend(loaders: Loaders = packages): Promise<Runtime> {
  const tf = await importTensorFlow();
  try {
    restoreRemovedUtilities();
    await loaders.native();
    await activate(tf, 'tensorflow');
    return { tf, backend: 'tfjs-node' };
  } catch {
    // It is absent, or its library does not load or work on this machine.
    await loaders.wasm();
    await activate(tf, 'wasm');
    return { tf, backend: 'wasm' };
  }
}

async function importTensorFlow(): Promise<Tf> {
  const { default: tf } = await import('@tensorflow/tfjs');
  // Production mode also silences its advice on the console.
  tf.enableProdMode();
  return tf;
}

/** tfjs-node 4.22 calls `isNullOrUndefined`, which Node 23 removed, and the deprecated `isArray`. */
function restoreRemovedUtilities(): void {
  Object.assign(util, {
    isNullOrUndefined: (value: unknown) => value === null || value === undefined,
    isArray: Array.isArray,
  });
}

/** A broken library can load cleanly and fail on first use, so it must get a gradient right. */
async function activate(tf: Tf, name: string): Promise<void> {
  if (!(await tf.setBackend(name))) throw new Error(`TensorFlow's ${name} back end did not start.`);
  // d/du log(e^u + e^2u) at u = log 3 is (3 + 2 × 9) / (3 + 9).
  const slope = tf.tidy(() => {
    const loss = (utility: TensorFlow.Tensor): TensorFlow.Tensor =>
      tf.log(tf.sum(tf.exp(tf.matMul(utility, tf.tensor2d([[1, 2]])))));
    return tf
      .grad(loss)(tf.tensor2d([[Math.log(3)]]))
      .dataSync()[0];
  });
  if (!(Math.abs(slope - 1.75) < 1e-4))
    throw new Error(`TensorFlow's ${name} back end gave ${slope} for a gradient of 1.75.`);
}

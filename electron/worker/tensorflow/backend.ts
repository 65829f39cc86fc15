// Starts one of TensorFlow.js's back ends. Should the native one fail, by an error or a crash, the
// job's parent runs the job again on WebAssembly.
import { createRequire } from 'node:module';
import util from 'node:util';
import type * as TensorFlow from '@tensorflow/tfjs';
import type { TensorFlowBackend } from '#shared/models/fit-summary.ts';
import { placeDll } from './windows-dll.ts';

export type Tf = typeof TensorFlow.default;

export interface Runtime {
  tf: Tf;
  backend: TensorFlowBackend;
}

/** `nativeFolder` holds tfjs-node. Without one, the back end is WebAssembly. */
export async function startBackend(nativeFolder: string | null): Promise<Runtime> {
  const tf = await importTensorFlow();
  if (nativeFolder === null) {
    await import('@tensorflow/tfjs-backend-wasm');
    await activate(tf, 'wasm');
    return { tf, backend: 'wasm' };
  }
  restoreRemovedUtilities();
  placeDll(nativeFolder);
  // Its notes on the processor would bury the reason for a crash.
  process.env.TF_CPP_MIN_LOG_LEVEL ??= '2';
  createRequire(import.meta.url)(nativeFolder);
  await activate(tf, 'tensorflow');
  return { tf, backend: 'tfjs-node' };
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

// TensorFlow's JavaScript back end stands in for the native one, under the native one's name.
import util from 'node:util';
import tf from '@tensorflow/tfjs';
import { afterEach, expect, test, vi } from 'vitest';
import { chooseBackend } from '#electron/worker/tensorflow/backend.ts';

const NATIVE = 'tensorflow';
const wasm = () => import('@tensorflow/tfjs-backend-wasm');

function registerNative(multiply?: tf.KernelFunc) {
  tf.registerBackend(NATIVE, tf.findBackendFactory('cpu'), 3);
  for (const kernel of tf.getKernelsForBackend('cpu')) {
    const replaced = kernel.kernelName === tf.BatchMatMul && multiply;
    const kernelFunc = replaced || kernel.kernelFunc;
    tf.registerKernel({ ...kernel, backendName: NATIVE, kernelFunc });
  }
}

afterEach(() => {
  if (tf.findBackendFactory(NATIVE)) tf.removeBackend(NATIVE);
});

test('takes a native back end that works, after restoring what it needs of node:util', async () => {
  const unused = vi.fn();
  const native = async () => {
    expect(Reflect.get(util, 'isNullOrUndefined')(null)).toBe(true);
    registerNative();
  };
  expect((await chooseBackend({ native, wasm: unused })).backend).toBe('tfjs-node');
  expect(tf.getBackend()).toBe(NATIVE);
  expect(unused).not.toHaveBeenCalled();
});

const fail = () => {
  throw new TypeError('util.isNullOrUndefined is not a function');
};
const miscalculate: tf.KernelFunc = (call) => {
  const { a, b } = call.inputs;
  const inputs = { a: tf.neg(a as tf.Tensor), b };
  return tf.getKernel(tf.BatchMatMul, 'cpu').kernelFunc({ ...call, inputs });
};

test.each([
  ['is not installed', () => Promise.reject(new Error('Cannot find package'))],
  ['registers nothing', async () => {}],
  ['throws on first use', async () => registerNative(fail)],
  ['computes wrongly', async () => registerNative(miscalculate)],
])('falls back to WebAssembly where the native back end %s', async (_, native) => {
  expect((await chooseBackend({ native, wasm })).backend).toBe('wasm');
  expect(tf.getBackend()).toBe('wasm');
  expect(
    tf
      .grad((x) => tf.square(x))(tf.scalar(3))
      .dataSync()[0],
  ).toBe(6);
});

// The search on TensorFlow.js. Only job processes may call it: the WebAssembly back end installs
// error handlers for the whole process.
import {
  PAPER_RECIPE,
  type SearchProblem,
  type SearchRequest,
  type SearchResult,
} from '#shared/estimation/gradient-search.ts';
import type { Batch } from '#shared/estimation/tensor-loss.ts';
import { sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { amsGrad } from './adam.ts';
import { startBackend, type Tf } from './backend.ts';
import { choiceBatches, setBatches } from './batches.ts';

/** Enough to bring a start into a basin. Float64 is far quicker over the rest of the way. */
const SEARCH = { steps: 5, rate: 0.3 };

/** Runs on WebAssembly, unless it is given the folder of tfjs-node. */
export async function tensorflowSearch(
  request: SearchRequest,
  nativeFolder: string | null = null,
): Promise<SearchResult> {
  const { tf, backend } = await startBackend(nativeFolder);
  const { starts, ridges, paper } = request;
  const points = starts.map((start) => start.slice());
  const total = sum(request.chosen);
  if (total === 0) return { backend, points, steps: 0 };

  const random = seededRandom(request.seed, starts.length);
  const { steps, batches } = paper
    ? choiceBatches(request, paper, random)
    : setBatches(request, SEARCH.steps, random);
  const movers = points.map((point) => amsGrad(point, (paper ? PAPER_RECIPE : SEARCH).rate));
  let done = 0;
  for (const batch of batches) {
    if (done % Math.ceil(steps / 100) === 0) request.onProgress(done / steps);
    done++;
    gradientsAt(tf, request, batch, points).forEach((gradient, start) => {
      const point = points[start];
      movers[start](point.map((value, index) => (ridges[index] / total) * value - gradient[index]));
    });
  }
  return { backend, points, steps };
}

/** The automatic gradient of a batch's log-likelihood at each point. */
export function gradientsAt(
  tf: Tf,
  problem: SearchProblem,
  batch: Batch,
  points: Float64Array[],
): Float32Array[] {
  return tf.tidy(() => {
    const gradientOf = tf.grad(problem.loss(tf, problem, batch));
    return points.map((point) =>
      tf.tidy(() => gradientOf(tf.tensor1d(Float32Array.from(point))).dataSync<'float32'>()),
    );
  });
}

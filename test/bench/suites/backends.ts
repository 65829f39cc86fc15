// TensorFlow.js's two back ends on the same searches, start-up included, and which one `auto` takes.
// The rest of a fit is float64 and the same on both. Needs tfjs-node: see docs/installing.md.
import type { BackendChoice } from '#shared/api/tensorflow.ts';
import type { GradientSearch } from '#shared/estimation/gradient-search.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { seededRandom } from '#shared/support/random.ts';
import { nativePackageFolder } from '#electron/backend/native-package.ts';
import { isQuickerNatively, nativeFolderFor } from '#electron/worker/tensorflow/choice.ts';
import { tensorflowSearch } from '#electron/worker/tensorflow/index.ts';
import { randomModel } from '#test/support/random-models.ts';
import { inOwnProcess, measure, printTable, type Measured } from '../measure.ts';

const cdm = { kind: 'cdm', rank: 2 } as const;
const paper = { ...cdm, method: 'paper', epochs: 4 } as const;
const cases: [items: number, choices: number, settings: GivenFitSettings][] = [
  [6, 5000, cdm],
  [24, 97_000, cdm],
  [1000, 50_000, cdm],
  [24, 10_000, paper],
  [200, 10_000, paper],
  [500, 10_000, paper],
  [1000, 10_000, paper],
];

/** Stops the fit once its first search is done. */
export async function timeSearch(index: number, choice: BackendChoice) {
  const [items, choices, settings] = cases[index];
  const truth = randomModel('mnl', seededRandom(1), { items, segments: 1 });
  const data = simulate(truth, { choices, maxSize: Math.min(items, 12) });
  const done = Promise.withResolvers<Measured<null> & { auto: string }>();
  const search: GradientSearch = async (request) => {
    const cost = await measure(() => tensorflowSearch(request, nativeFolderFor(choice, request)));
    done.resolve({ ...cost, value: null, auto: isQuickerNatively(request) ? 'native' : 'wasm' });
    return new Promise(() => {});
  };
  fitModel(data, settings, { search }).then(
    () => done.reject(new Error('No search.')),
    done.reject,
  );
  return done.promise;
}

export function run() {
  if (!nativePackageFolder())
    return console.log('\nBack ends: skipped, as tfjs-node is not installed.');
  const rows = cases.map(([options, choices, settings], index) => {
    const [wasm, native] = ['wasm', 'native'].map((choice) =>
      inOwnProcess<Awaited<ReturnType<typeof timeSearch>>>(
        import.meta.url,
        'timeSearch',
        index,
        choice,
      ),
    );
    return {
      options,
      choices,
      method: settings.method === 'paper' ? `paper, ${settings.epochs} epochs` : 'default',
      'wasm, s': wasm.seconds,
      'native, s': native.seconds,
      'wasm, CPU s': wasm.cpuSeconds,
      'native, CPU s': native.cpuSeconds,
      'wasm, MB': Math.round(wasm.peakMegabytes),
      'native, MB': Math.round(native.peakMegabytes),
      '`auto` takes': wasm.auto,
    };
  });
  printTable("The search for a rank-2 CDM on each of TensorFlow.js's back ends", rows);
}

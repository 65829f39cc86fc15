// The real tfjs-node against WebAssembly, for every form of every family that has a tensor loss.
import { describe, expect, test, vi } from 'vitest';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { setCount } from '#shared/specification/sets.ts';
import { range } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { nativePackageFolder } from '#electron/backend/native-package.ts';
import { startBackend } from '#electron/worker/tensorflow/backend.ts';
import { gradientsAt, tensorflowSearch } from '#electron/worker/tensorflow/index.ts';
import { jsonOf } from '#test/support/cli.ts';
import { everyForm, randomDesign, settingsFor } from '#test/support/fitting.ts';
import { tempFolder } from '#test/support/folders.ts';
import { sampleFile } from '#test/support/main-job.ts';
import { randomModel } from '#test/support/random-models.ts';

const folder = nativePackageFolder();
if (folder === null)
  throw new Error('tfjs-node is not installed. `npm run test:native` builds it.');

const designs = await Promise.all(
  everyForm.map(async ([name, form]) => ({ name, form, ...(await randomDesign(form, 1)) })),
);
const searched = designs.filter(({ segment }) => segment.likelihood.form.tensorLoss);

describe.each(searched)('$name', ({ form, data, segment, point }) => {
  test('has the analytic gradient', async () => {
    const { tf } = await startBackend(folder);
    const { likelihood, sets, sample } = segment;
    const problem = {
      loss: likelihood.form.tensorLoss,
      itemCount: data.items.length,
      sets,
      attributes: likelihood.columns.map(({ values }) => values),
      chosen: sample.chosen,
    };
    const [native] = gradientsAt(
      tf,
      problem,
      { sets: range(setCount(sets)), weights: sample.chosen },
      [point],
    );
    const analytic = new Float64Array(point.length);
    likelihood.evaluate(point, sample, analytic);
    expect(tf.getBackend()).toBe('tensorflow');
    expect([...native]).toEqual([...analytic].map((slope) => expect.closeTo(slope, 3)));
  });

  // Under the paper's method nothing refines the search's end, so a fault in it cannot hide.
  test.each([{ method: 'default' }, { method: 'paper', epochs: 3 }])(
    "reaches WebAssembly's fit by the $method method",
    async (recipe) => {
      const truth = randomModel(form.kind, seededRandom(2), { items: 6, segments: 1 });
      const [choices, settings] = [
        simulate(truth, { choices: 600 }),
        { ...settingsFor(truth), ...form, ...recipe },
      ];
      const fitOn = async (place) =>
        (
          await fitModel(choices, settings, {
            starts: 2,
            search: (request) => tensorflowSearch(request, place),
          })
        ).fit;
      const [native, wasm] = [await fitOn(folder), await fitOn(null)];
      const searches = recipe.method === 'paper' || wasm.backend !== null;
      expect([native.backend, wasm.backend]).toEqual(
        searches ? ['tfjs-node', 'wasm'] : [null, null],
      );
      expect(native.logLikelihood).toBeCloseTo(wasm.logLikelihood, 2);
    },
  );
});

test('the command fits natively, in its job process', async () => {
  vi.stubEnv('CHOICEWRIGHT_DATA', tempFolder().root);
  const fitOn = (backend) =>
    jsonOf(['fit', sampleFile, '--model', 'cdm', '--rank', '1', '--backend', backend]);
  const [native, wasm] = await Promise.all(['native', 'wasm'].map(fitOn));
  expect([native.backend, wasm.backend]).toEqual(['tfjs-node', 'wasm']);
  expect(native.logLikelihood).toBeCloseTo(wasm.logLikelihood, 4);
});

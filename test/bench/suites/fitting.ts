// How long fits take, from choices in memory to the summary, with TensorFlow.js's start-up included.
// The baseline is the paper's recipe, timed over a few of its 500 epochs.
import { fitModel } from '#shared/fitting/fit.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { tensorflowSearch } from '#electron/worker/tensorflow/index.ts';
import { randomModel } from '#test/support/random-models.ts';
import { hasReferenceData, referenceModel } from '#test/support/reference-data.ts';
import { inOwnProcess, measure, printTable } from '../measure.ts';
import { simulateOnManySets } from '../simulated.ts';

const PAPER_EPOCHS = 500;
const REFITS = 200;

/** Choices over 2,700 sets of 2 to 6 of 24 items, in two segments. */
function allstate(choices: number) {
  const random = seededRandom(1);
  const model = hasReferenceData
    ? referenceModel('allstate-cdm')
    : randomModel('cdm', random, { items: 24, segments: 2 });
  return simulateOnManySets(model, random, { choices, largestSet: 6 });
}

const datasets = {
  '97,000 choices, 2,700 sets': () => allstate(97_000),
  '970,000 choices, 2,700 sets': () => allstate(970_000),
  '1,000 items, 100,000 sets of 5 to 25': () =>
    simulate(randomModel('mnl', seededRandom(1), { items: 1000, segments: 1 }), {
      choices: 100_000,
      minSize: 5,
      maxSize: 25,
    }),
};
type Dataset = keyof typeof datasets;

export async function timeFit(dataset: Dataset, settings: GivenFitSettings) {
  const data = datasets[dataset]();
  const { value, ...cost } = await measure(() =>
    fitModel(data, settings, { search: tensorflowSearch }),
  );
  return { ...cost, logLikelihood: value.fit.logLikelihood, converged: value.fit.converged };
}

export async function timeRefits(warm: boolean, refits: number) {
  const data = allstate(97_000);
  const refitter = await createRefitter(data, { kind: 'cdm' });
  const from = warm ? refitter.refit().model : undefined;
  const random = seededRandom(2);
  const { value, cpuSeconds } = await measure(() =>
    range(refits).filter(() => {
      const counts = new Float64Array(data.count.length);
      counts.forEach(() => counts[randomIndex(random, counts.length)]++);
      return refitter.refit({ counts, from }).converged;
    }),
  );
  return { each: cpuSeconds / refits, converged: `${value.length} of ${refits}` };
}

export function run() {
  const [ordinary, tenfold, wide] = Object.keys(datasets) as Dataset[];
  const fits: [Dataset, string, GivenFitSettings, string][] = [
    [ordinary, 'MNL', { kind: 'mnl' }, '1 s'],
    [ordinary, 'rank-2 CDM', { kind: 'cdm' }, '6 s'],
    [ordinary, 'full CDM', { kind: 'cdm', rank: 'full' }, ''],
    [tenfold, 'MNL', { kind: 'mnl' }, ''],
    [tenfold, 'rank-2 CDM', { kind: 'cdm' }, ''],
    [wide, 'MNL', { kind: 'mnl' }, '60 s, 1 GB'],
  ];
  const time = (dataset: Dataset, settings: GivenFitSettings) =>
    inOwnProcess<Awaited<ReturnType<typeof timeFit>>>(
      import.meta.url,
      'timeFit',
      dataset,
      settings,
    );
  const rows = fits.map(([dataset, model, settings, target]) => {
    const { seconds, cpuSeconds, peakMegabytes, converged } = time(dataset, settings);
    return {
      data: dataset,
      model,
      seconds,
      'CPU seconds': cpuSeconds,
      'peak MB, with simulating': Math.round(peakMegabytes),
      converged: converged ? 'yes' : 'no',
      target,
    };
  });
  printTable('Fits', rows);

  const [one, five] = [1, 5].map((epochs) =>
    time(ordinary, { kind: 'cdm', method: 'paper', epochs }),
  );
  const perEpoch = (five.seconds - one.seconds) / 4;
  printTable('The rank-2 CDM by each method', [
    { method: 'default', seconds: rows[1].seconds },
    {
      method: `paper, ${PAPER_EPOCHS} epochs (from 5)`,
      seconds: Math.round(PAPER_EPOCHS * perEpoch),
    },
  ]);

  printTable(
    'Bootstrap refits of the rank-2 CDM',
    [true, false].map((warm) => {
      const { each, converged } = inOwnProcess<Awaited<ReturnType<typeof timeRefits>>>(
        import.meta.url,
        'timeRefits',
        warm,
        warm ? 20 : 2,
      );
      return {
        start: warm ? 'the full fit' : 'seeded points',
        'CPU seconds each': each,
        [`seconds for ${REFITS} on two cores`]: (each * REFITS) / 2,
        converged,
      };
    }),
  );
}

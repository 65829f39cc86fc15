// The rank-2 CDM and a comparison of models on 97,000 choices, beside the first release.
import { formatLongCsv } from '#shared/evidence/simulation/long-csv.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { seededRandom } from '#shared/support/random.ts';
import { hireCrew } from '#electron/worker/crew/index.ts';
import { tensorflowSearch } from '#electron/worker/tensorflow/index.ts';
import { hasReferenceData, referenceModel } from '#test/support/reference-data.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { RELEASE, releasedUrl, timeCommand } from '../baselines.ts';
import { inOwnProcess, measure, printTable } from '../measure.ts';
import { simulateOnManySets } from '../simulated.ts';

type Build = 'now' | 'released';

const allstateLike = (largestSet: number) =>
  simulateOnManySets(referenceModel('allstate-cdm'), seededRandom(1), {
    choices: 97_000,
    largestSet,
  });

async function fitterOf(build: Build) {
  if (build === 'now')
    return (data) => fitModel(data, { kind: 'cdm' }, { search: tensorflowSearch, hire: hireCrew });
  const released = await import(releasedUrl('shared/estimation/fit.ts'));
  const { tensorflowSearch: search } = await import(
    releasedUrl('electron/worker/tensorflow/index.ts')
  );
  return (data) => released.fitModel(data, { kind: 'cdm' }, { search });
}

export async function timeFit(build: Build) {
  const [data, fit] = [allstateLike(6), await fitterOf(build)];
  const { value, seconds } = await measure(() => fit(data));
  return { seconds, outcome: value.fit.logLikelihood.toFixed(2) };
}

export function run() {
  if (!hasReferenceData) return console.log('\nThe cdm-fits suite needs the reference data.');
  const folder = scratchFolder();
  const row = (
    work: string,
    target: string,
    time: (build: Build) => { seconds: number; outcome: string },
  ) => {
    const [now, released] = [time('now'), time('released')];
    return {
      work,
      seconds: now.seconds,
      [RELEASE]: released.seconds,
      target,
      outcome: now.outcome,
      [`outcome of ${RELEASE}`]: released.outcome,
    };
  };
  try {
    const file = [
      folder.write('choices.csv', formatLongCsv(allstateLike(5))),
      '--segment-by',
      'segment',
    ];
    printTable('97,000 choices over 2,700 sets, in two segments', [
      row('rank-2 CDM, from memory', '1 s', (build) =>
        inOwnProcess(import.meta.url, 'timeFit', build),
      ),
      row('rank-2 CDM, the whole command', '', (build) => {
        const { seconds, json } = timeCommand(build, ['fit', ...file, '--model', 'cdm']);
        return { seconds, outcome: json.logLikelihood.toFixed(2) };
      }),
      row('comparing 8 models, the whole command', '6 s', (build) => {
        const { seconds, json } = timeCommand(build, ['compare', ...file]);
        const { label, heldOutLogLikelihood } = json.candidates[json.recommended];
        return { seconds, outcome: `${label}, ${heldOutLogLikelihood.toFixed(1)}` };
      }),
    ]);
  } finally {
    folder.remove();
  }
}

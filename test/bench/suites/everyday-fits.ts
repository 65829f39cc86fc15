// Plain and nested logits: each of the references beside R's mlogit, a whole command, and a large study.
import { dataOptionsSchema } from '#shared/data/options.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { randomIndex, randomNormal, seededRandom } from '#shared/support/random.ts';
import { loadChoices } from '#electron/worker/source.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';
import {
  dataOptionsOfReference,
  referenceMnls,
  referenceNesteds,
  settingsOfReference,
} from '#test/support/reference-fits.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { RELEASE, rscriptWithMlogit, timeCommand, timeProgram } from '../baselines.ts';
import { inOwnProcess, measure, printTable } from '../measure.ts';
import { LOAD_MLOGIT, mlogitScript } from '../mlogit.ts';

type Folder = ReturnType<typeof scratchFolder>;

const references = [...referenceMnls, ...referenceNesteds];
const TIMES = 3;
const LARGE = { tasks: 100_000, options: 4, terms: 30 };
const largeColumns = range(LARGE.terms).map((term) => `x${term}`);

const sourceOf = (path: string) => ({ path, name: path, fileOptions: {} });

/** One process fits them in turn, each several times, as R's does. */
export async function timeReferences() {
  const results = [];
  for (const reference of references) {
    const settings = settingsOfReference(reference);
    const options = dataOptionsSchema.parse(dataOptionsOfReference(reference));
    const { data } = await loadChoices(sourceOf(referencePath(reference.file)), options, settings);
    const runs = [];
    while (runs.length < TIMES) runs.push(await measure(() => fitModel(data, settings)));
    results.push([runs[0].value.fit.logLikelihood, ...runs.map(({ seconds }) => seconds)]);
  }
  return results;
}

function timeReferencesInR(rscript: string, folder: Folder): number[][] {
  const lines = references
    .map(mlogitScript)
    .flatMap(({ read, call }) => [
      ...read,
      `times <- c(); for (time in 1:${TIMES}) times[time] <- system.time(model <- ${call}, gcFirst = FALSE)[["elapsed"]]`,
      'cat(sprintf("%.4f", c(logLik(model), times)), "\\n")',
    ]);
  const script = folder.write('references.R', [LOAD_MLOGIT, ...lines].join('\n'));
  const { output } = timeProgram(rscript, [script]);
  return output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ').map(Number));
}

function printReferences(rscript: string | undefined, folder: Folder) {
  const ours = inOwnProcess<number[][]>(import.meta.url, 'timeReferences');
  const theirs = rscript && timeReferencesInR(rscript, folder);
  const rows = references.map(({ name, logLikelihood, mlogit: { cpuSeconds } }, index) => {
    const [height, ...times] = ours[index];
    const [expected, ...baseline] = theirs ? theirs[index] : [logLikelihood, cpuSeconds];
    return {
      fit: name,
      'log-likelihood less theirs': (height - expected).toFixed(4),
      'first (s)': times[0],
      "mlogit's first": baseline[0],
      'first, as a share': times[0] / baseline[0],
      'best (s)': Math.min(...times),
      "mlogit's best": Math.min(...baseline),
      'best, as a share': Math.min(...times) / Math.min(...baseline),
    };
  });
  const against = rscript ? 'mlogit in this run' : "mlogit's recorded times";
  printTable(`Each fit alone, ${TIMES} times, against ${against} (target: under a half)`, rows);
}

function printCommand(rscript: string | undefined, folder: Folder) {
  const [reference] = referenceMnls;
  const words = ['fit', referencePath(reference.file), '--model', 'mnl', '--ridge', '0'];
  const timeOf = (build: 'now' | 'released') =>
    timeCommand(build, [...words, '--attributes', reference.generic.join()], 5).seconds;
  const { read, call } = mlogitScript(reference);
  const script = folder.write('one.R', [LOAD_MLOGIT, ...read, `summary(${call})`].join('\n'));
  const [now, released] = [timeOf('now'), timeOf('released')];
  printTable('A whole command, the best of 5 (target: twice as fast, and ahead of R)', [
    {
      fit: reference.name,
      seconds: now,
      [RELEASE]: released,
      'times faster': released / now,
      "mlogit's script": rscript ? timeProgram(rscript, [script], 5).seconds : '0.55, as recorded',
    },
  ]);
}

function largeCsv() {
  const random = seededRandom(1);
  const coefficients = largeColumns.map(() => 0.3 * randomNormal(random));
  const lines = range(LARGE.tasks).flatMap((task) => {
    const options = range(LARGE.options).map(() =>
      largeColumns.map(() => randomIndex(random, 300) / 100),
    );
    const utilities = options.map(
      (values) =>
        sum(values.map((value, term) => value * coefficients[term])) -
        Math.log(-Math.log(random())),
    );
    const chosen = utilities.indexOf(Math.max(...utilities));
    return options.map((values, at) => [task, 'ABCD'[at], Number(at === chosen), ...values].join());
  });
  return [['case', 'item', 'chosen', ...largeColumns].join(), ...lines].join('\n');
}

export async function timeLarge(path: string) {
  const settings = { kind: 'mnl' as const, attributes: largeColumns };
  const reading = await measure(() => loadChoices(sourceOf(path), {}, settings));
  const { value, seconds, peakMegabytes } = await measure(() =>
    fitModel(reading.value.data, settings),
  );
  return {
    'reading (s)': reading.seconds,
    'fitting (s)': seconds,
    'peak MB': Math.round(peakMegabytes),
    converged: value.fit.converged ? 'yes' : 'no',
  };
}

export function run() {
  const folder = scratchFolder();
  try {
    if (hasReferenceData) {
      const rscript = rscriptWithMlogit();
      printReferences(rscript, folder);
      printCommand(rscript, folder);
    } else console.log('\nThe comparison with mlogit needs the reference data.');
    const path = folder.write('large.csv', largeCsv());
    printTable('100,000 tasks of 4 options with 30 terms (target: 3 s and 500 MB)', [
      inOwnProcess(import.meta.url, 'timeLarge', path),
    ]);
  } finally {
    folder.remove();
  }
}

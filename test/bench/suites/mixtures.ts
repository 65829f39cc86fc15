// Latent classes and the mixed logit on Electricity. mlogit runs beside the fit at 500 draws where R has it.
import { fitModel } from '#shared/fitting/fit.ts';
import { range } from '#shared/support/numbers.ts';
import { ELECTRICITY, electricity } from '#test/support/panels.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';
import { referenceFits } from '#test/support/reference-fits.ts';
import { rscriptWithMlogit, timeProgram } from '../baselines.ts';
import { inOwnProcess, measure, printTable } from '../measure.ts';
import { LOAD_MLOGIT } from '../mlogit.ts';

const SEEDS = 10;
const DRAWS = [100, 500, 1000];
const DRAWS_IN_R = 500;

export async function timedFit(settings: object) {
  const data = await electricity();
  const { value, ...spent } = await measure(() => fitModel(data, { ...ELECTRICITY, ...settings }));
  return { ...spent, fit: value.fit };
}

const fitAlone = (settings: object) =>
  inOwnProcess<Awaited<ReturnType<typeof timedFit>>>(import.meta.url, 'timedFit', settings);

export function run() {
  if (!hasReferenceData) return console.log('\nThe mixtures need the reference data.');
  printTable('Latent classes', referenceFits.filter(({ classes }) => classes).map(classesRow));
  const [reference] = referenceFits.filter(({ random }) => random.length > 0);
  printTable(
    'Mixed logit',
    DRAWS.map((draws) => mixedRow(reference, draws)),
  );
}

function classesRow({ classes, logLikelihood }) {
  const runs = range(SEEDS).map((seed) => fitAlone({ classes, seed: seed + 1 }));
  const right = runs.filter(({ fit }) => Math.abs(fit.logLikelihood - logLikelihood) < 0.001);
  return {
    Classes: classes,
    'Best known': logLikelihood.toFixed(3),
    'Seeds that reach it': `${right.length} of ${SEEDS}`,
    'Slowest, s': Math.max(...runs.map(({ seconds }) => seconds)),
    'Most processor s': Math.max(...runs.map(({ cpuSeconds }) => cpuSeconds)),
  };
}

function mixedRow({ random, estimates, mlogit }, draws: number) {
  const { fit, cpuSeconds } = fitAlone({ random, draws });
  const [segment] = fit.segments;
  const misses = segment.estimates.map(
    ({ name, value }) => Math.abs(value - estimates[name][0]) / estimates[name][1],
  );
  const timed = draws === DRAWS_IN_R ? mlogitSeconds(random, draws) : undefined;
  const theirs = timed ?? mlogit[draws]?.cpuSeconds;
  return {
    Draws: draws,
    'Log-likelihood': fit.logLikelihood.toFixed(1),
    'Furthest from 10,000 draws, in errors': Math.max(...misses),
    'Its own estimate of that': segment.simulation?.largestError ?? NaN,
    'Processor s': cpuSeconds,
    mlogit: theirs ? `${theirs.toFixed(1)}${timed ? '' : ' (recorded)'}` : '',
    Ratio: theirs ? cpuSeconds / theirs : '',
  };
}

function mlogitSeconds(random: string[], draws: number): number | undefined {
  const rscript = rscriptWithMlogit();
  if (!rscript) return undefined;
  const script = `
    ${LOAD_MLOGIT}
    rows <- read.csv(${JSON.stringify(referencePath('fits/electricity.csv'))})
    rows$chosen <- rows$chosen == 1
    data <- dfidx(rows, idx = list(c("case", "person"), "item"))
    spent <- system.time(mlogit(chosen ~ ${ELECTRICITY.attributes.join(' + ')} | 0, data, panel = TRUE,
      rpar = c(${random.map((name) => `${name} = "n"`).join(', ')}), R = ${draws}, halton = NA))
    cat(spent[["user.self"]] + spent[["sys.self"]])`;
  return Number(timeProgram(rscript, ['-e', script]).output);
}

// Runs each experiment on each model that it applies to. In full that takes hours, so each such
// study takes base sets in a seeded random order until its share of the time is spent.
import { Cancelled } from '../api/failure.ts';
import type { Warning } from '../support/errors.ts';
import type { ChoiceModel } from '../families/index.ts';
import { range } from '../support/numbers.ts';
import { solverSettingsSchema, type ProblemAndSettings } from '../optimization/problem.ts';
import type { Result } from '../optimization/result.ts';
import type { ReportProgress } from '../support/progress.ts';
import { seededRandom } from '../support/random.ts';
import type { BaseSets } from './base-sets.ts';
import { compare, type SolverComparison, type Showing } from './comparison.ts';
import { designs, type ExperimentName, type NamedModel } from './designs.ts';

export interface ExperimentSettings {
  experiments: readonly ExperimentName[];
  /** For the whole run, or Infinity. Base sets that are under way are finished. */
  seconds: number;
  /** The most base sets for one study, or Infinity. */
  sample: number;
  /** In seconds, for one solver on one problem. */
  timeLimit: number;
  seed: number;
}

export interface Laboratory {
  /** How many calls of `solve` may be under way at once. */
  processes: number;
  /** Gives the results in order, or throws `Cancelled`. */
  solve(model: ChoiceModel, posed: ProblemAndSettings[]): Promise<Result[]>;
  report?: ReportProgress;
  /** Milliseconds. */
  now?: () => number;
}

/** One experiment on one model. */
export interface Study {
  experiment: ExperimentName;
  model: string;
  baseSetSource: BaseSets['source'];
  /** How many base sets were run, of how many in the whole experiment. */
  baseSets: number;
  baseSetsInFull: number;
  sampled: boolean;
  comparisons: SolverComparison[];
}

export interface ExperimentReport {
  studies: Study[];
  cancelled: boolean;
  seconds: number;
  warnings: Warning[];
}

export async function runExperiments(
  models: readonly NamedModel[],
  settings: ExperimentSettings,
  laboratory: Laboratory,
): Promise<ExperimentReport> {
  const { now = Date.now, report } = laboratory;
  const started = now();
  const elapsed = (): number => (now() - started) / 1000;
  const planned = settings.experiments.flatMap((experiment) =>
    models
      .filter(({ model }) => designs[experiment].appliesTo(model))
      .map((named) => ({ experiment, named })),
  );

  const studies: Study[] = [];
  let cancelled = false;
  for (const [index, { experiment, named }] of planned.entries()) {
    if (cancelled) break;
    const start = elapsed();
    const allowance = designs[experiment].isQuick
      ? Infinity
      : Math.max(0, settings.seconds - start) / (planned.length - index);
    const study = await runStudy(experiment, named, settings, laboratory, {
      mayGoOn(shareTaken) {
        const spent = allowance > 0 ? Math.min(1, (elapsed() - start) / allowance) : 1;
        const fraction = (index + Math.max(shareTaken, spent)) / planned.length;
        report?.({ stage: `${experiment} on ${named.name}`, fraction });
        return spent < 1;
      },
      onCancel: () => (cancelled = true),
    });
    if (study.baseSets > 0) studies.push(study);
  }

  const warnings = [
    ...settings.experiments
      .filter((experiment) => !planned.some((study) => study.experiment === experiment))
      .map((experiment) => ({
        code: 'experiment-skipped',
        message: `${experiment} was not run: it needs ${designs[experiment].needs}.`,
      })),
    ...models
      .filter(({ model }) => !Object.values(designs).some((design) => design.appliesTo(model)))
      .map(({ name }) => ({
        code: 'model-unused',
        message: `None of the paper's experiments applies to ${name}.`,
      })),
  ];
  return { studies, cancelled, seconds: elapsed(), warnings };
}

interface Supervisor {
  mayGoOn(shareTaken: number): boolean;
  onCancel(): void;
}

async function runStudy(
  experiment: ExperimentName,
  named: NamedModel,
  { sample, seed, timeLimit }: ExperimentSettings,
  laboratory: Laboratory,
  supervisor: Supervisor,
): Promise<Study> {
  const design = designs[experiment];
  const model = design.adapt?.(named.model) ?? named.model;
  const { sets, source } = design.baseSets(model, seededRandom(seed));
  const { reference, contenders } = design.entrants(named);
  const entrants = [reference, ...contenders];
  const settingsByEntrant = entrants.map((entrant) =>
    solverSettingsSchema.parse({ ...entrant, timeLimit, seed }),
  );
  const pose = (set: number[]): ProblemAndSettings[] =>
    design
      .problems(
        model,
        set.map((item) => model.items[item]),
      )
      .flatMap((problem) => settingsByEntrant.map((settings) => ({ problem, settings })));

  const trials = await runTrials(sets.slice(0, sample), laboratory.processes, supervisor, (set) =>
    laboratory.solve(model, pose(set)),
  );
  const problemsPerSet = (trials[0]?.length ?? 0) / entrants.length;
  const comparisons = range(problemsPerSet).flatMap((problem) => {
    const [first, ...others] = entrants.map((entrant, place): Showing => ({
      ...entrant,
      results: trials.map((results) => results[problem * entrants.length + place]),
    }));
    return others.map((contender) => compare(contender, first, model.items.length));
  });
  return {
    experiment,
    model: named.name,
    baseSetSource: source,
    baseSets: trials.length,
    baseSetsInFull: sets.length,
    sampled: trials.length < sets.length,
    comparisons,
  };
}

/** Every process runs at least one set, and finishes each that it starts: slow sets are not left out. */
async function runTrials(
  sets: readonly number[][],
  processes: number,
  supervisor: Supervisor,
  runTrial: (set: number[]) => Promise<Result[]>,
): Promise<Result[][]> {
  const trials: (Result[] | undefined)[] = [];
  const remaining = sets.entries();
  const takeSets = async (): Promise<void> => {
    try {
      for (const [index, set] of remaining) {
        trials[index] = await runTrial(set);
        if (!supervisor.mayGoOn((index + 1) / sets.length)) return;
      }
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      supervisor.onCancel();
    }
  };
  supervisor.mayGoOn(0);
  await Promise.all(range(processes).map(takeSets));
  return trials.filter((results) => results !== undefined);
}

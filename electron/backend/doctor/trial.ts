// The main job on the simulated commuters, a step at a time. Each step judges its own answer.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Task } from '#shared/api/protocol.ts';
import type { Dataset, ModelRevision, Run } from '#shared/api/records.ts';
import type { BackendChoice } from '#shared/api/tensorflow.ts';
import { fitSettingsSchema, type GivenFitSettings } from '#shared/fitting/settings.ts';
import {
  problemSchema,
  solverSettingsSchema,
  type SolverName,
} from '#shared/optimization/problem.ts';
import { formatXlsx } from '#shared/presentation/export/xlsx.ts';
import { formatReport } from '#shared/presentation/report/report.ts';
import type { Context } from '../context.ts';
import { writeFileWhole } from '../files.ts';
import { storeFit } from '../fitting.ts';
import type { JobQueue } from '../jobs/queue.ts';
import { nativePackageFolder } from '../native-package.ts';
import { projectPath } from '../paths.ts';
import { fitOrFallBack } from '../run-fit.ts';
import { solveAsRun } from '../solving.ts';
import { Workspace } from '../workspace/workspace.ts';

type Finding = { passed: string } | { note: string };

const SAMPLE = 'commuters.csv';
const SEARCHED_FORM = { kind: 'cdm', rank: 1 } as const;
const problem = problemSchema.parse({ base: ['Car', 'Bus'], objective: 'agreement' });

export class Trial {
  readonly steps: [name: string, step: () => Promise<Finding>][] = [
    ['Import', () => this.importSample()],
    ['Fit', () => this.fitOnWebAssembly()],
    ['Fit with tfjs-node', () => this.fitNatively()],
    ['Solve', () => this.solve()],
    ['Solve with HiGHS', () => this.solveWithHighs()],
    ['Store', () => Promise.resolve().then(() => this.reopen())],
    ['Export', () => this.export()],
  ];
  private readonly folder: string;
  private readonly jobs: JobQueue;
  private readonly task: Pick<Task, 'signal'>;
  private workspace: Workspace | undefined;
  private readonly made: { dataset?: Dataset; model?: ModelRevision; run?: Run } = {};

  constructor(folder: string, jobs: JobQueue, task: Pick<Task, 'signal'>) {
    this.folder = folder;
    this.jobs = jobs;
    this.task = task;
  }

  close(): void {
    this.workspace?.close();
    this.workspace = undefined;
  }

  private get context(): Context<unknown> {
    this.workspace ??= new Workspace(join(this.folder, 'check.choicewright'));
    return { workspace: this.workspace, jobs: this.jobs, task: this.task };
  }

  private async importSample(): Promise<Finding> {
    const source = {
      path: projectPath('resources/samples', SAMPLE),
      name: SAMPLE,
      fileOptions: {},
    };
    const options = { segments: [{ column: 'home' }] };
    const read = await this.jobs.run('import', { source, options }, this.task);
    if ('failure' in read) throw new Error(read.failure.message);
    const dataset = this.context.workspace.datasets.add({ fileName: SAMPLE, ...read });
    this.made.dataset = dataset;
    return {
      passed: `${dataset.observations} simulated choices among ${dataset.itemCount} options`,
    };
  }

  private async fitOnWebAssembly(): Promise<Finding> {
    const { revision } = await this.fit(SEARCHED_FORM, 'wasm');
    demand(revision.model.fit?.converged === true, 'The fit did not converge.');
    this.made.model = revision;
    return {
      passed: `a CDM on ${revision.model.fit?.backend}, log-likelihood ${revision.logLikelihood?.toFixed(3)}`,
    };
  }

  private async fitNatively(): Promise<Finding> {
    if (nativePackageFolder() === null) return { note: 'not installed, and not needed' };
    const expected = Number(this.earlier('model').logLikelihood);
    const { revision, reason } = await this.fit(SEARCHED_FORM, 'native');
    if (reason !== null) return { note: `WebAssembly took its place. ${reason}` };
    const gap = Math.abs(Number(revision.logLikelihood) - expected);
    demand(gap < 0.01, `Its log-likelihood is ${gap} from WebAssembly's.`);
    return { passed: 'the same log-likelihood' };
  }

  private async solve(): Promise<Finding> {
    this.made.run = await this.solveAndCompare(this.earlier('model'), 'exact');
    return { passed: 'proved, and confirmed by trying every set' };
  }

  private async solveWithHighs(): Promise<Finding> {
    const { revision } = await this.fit({ kind: 'mnl' }, 'wasm');
    const { explanation } = (await this.solveAndCompare(revision, 'miblp')).result;
    return explanation ? { note: explanation } : { passed: 'the same for an MNL' };
  }

  private reopen(): Finding {
    const run = this.earlier('run');
    this.close();
    const { workspace } = this.context;
    demand(isDeepStrictEqual(workspace.runs.get(run.id), run), 'The run came back changed.');
    return { passed: `the run is there after reopening (SQLite ${workspace.sqliteVersion()})` };
  }

  private async export(): Promise<Finding> {
    const [run, page, book] = [
      this.earlier('run'),
      join(this.folder, 'run.html'),
      join(this.folder, 'run.xlsx'),
    ];
    writeFileWhole(page, formatReport(run, this.earlier('model'), this.earlier('dataset')));
    const html = readFileSync(page, 'utf8');
    demand(
      run.result.added?.every((name) => html.includes(name)) === true,
      'The report lacks the answer.',
    );

    // Choices, so that the importer can read the workbook back.
    const rows = [
      [1, 'Car', 1],
      [1, 'Bus', 0],
      [2, 'Car', 0],
      [2, 'Bus', 1],
    ];
    writeFileWhole(
      book,
      await formatXlsx([{ name: 'Trips', header: ['trip', 'mode', 'chosen'], rows }]),
    );
    const source = { path: book, name: 'run.xlsx', fileOptions: {} };
    const { profile } = await this.jobs.run('inspect', { source, options: {} }, this.task);
    demand(profile.observations === 2, 'The workbook came back changed.');
    return { passed: 'a report and a workbook, written and read back' };
  }

  private async fit(
    given: GivenFitSettings,
    backend: BackendChoice,
  ): Promise<{ revision: ModelRevision; reason: string | null }> {
    const [dataset, { workspace }] = [this.earlier('dataset'), this.context];
    const recipe = { options: dataset.options, settings: fitSettingsSchema.parse(given) };
    const input = {
      ...recipe,
      source: workspace.datasets.source(dataset.id),
      keep: false,
      starts: 2,
      backend,
    };
    const { output, reason } = await fitOrFallBack(this.jobs, input, this.task);
    return { revision: storeFit(workspace, dataset, output.model, recipe, {}), reason };
  }

  private async solveAndCompare(
    { revisionId, model }: ModelRevision,
    solver: SolverName,
  ): Promise<Run> {
    const runWith = async (solver: SolverName): Promise<Run> => {
      const input = {
        model,
        problem,
        settings: solverSettingsSchema.parse({ solver }),
        wanted: [],
      };
      return this.context.workspace.runs.get(await solveAsRun(revisionId, input, this.context));
    };
    const [run, everySet] = [await runWith(solver), await runWith('exhaustive')];
    const gap = Math.abs(Number(run.result.value) - Number(everySet.result.value));
    demand(run.result.status === 'optimal', 'The answer was not proved.');
    demand(gap <= run.settings.tolerance, `The answer is ${gap} from the best.`);
    return run;
  }

  private earlier<Name extends keyof Trial['made']>(name: Name): NonNullable<Trial['made'][Name]> {
    const value = this.made[name];
    if (value === undefined) throw new Error(`Not tried, for want of a ${name}.`);
    return value;
  }
}

function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}

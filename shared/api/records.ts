// What a workspace holds, as the API gives it. Times are ISO 8601.
import type { DataOptions, FileOptions } from '../data/options.ts';
import type { Profile } from '../data/profile.ts';
import type { TableSummary } from '../data/table.ts';
import type { BootstrapResult } from '../evidence/bootstrap/bootstrap.ts';
import type { Comparison } from '../evidence/comparison/comparison.ts';
import type { FitSettings } from '../fitting/settings.ts';
import type { ChoiceModel, ModelKind } from '../families/index.ts';
import type { Insights } from '../advice/insights.ts';
import type { Problem, SolverSettings } from '../optimization/problem.ts';
import type { Result } from '../optimization/result.ts';
import type { SweepPlan } from '../advice/sweep.ts';
import type { Failure } from './failure.ts';

export const entryKinds = ['dataset', 'model', 'run', 'sweep'] as const;
export type EntryKind = (typeof entryKinds)[number];

interface Entry {
  id: number;
  name: string;
  createdAt: string;
}

export interface DatasetSummary extends Entry {
  fileName: string;
  /** Set where the dataset is one of the simulated samples. */
  sampleId: string | null;
  observations: number;
  itemCount: number;
  segmentCount: number;
}

/** How a table is understood. Every guess is filled into `options`. */
export interface ProfiledData {
  options: DataOptions;
  profile: Profile;
}

export interface Dataset extends DatasetSummary, ProfiledData {
  fileOptions: FileOptions;
  table: TableSummary;
  /** The latest comparison of models under the present options. */
  comparison: Comparison | null;
}

/** A file whose rows could be read but not understood is shown, to be corrected, and not stored. */
export type Imported = { dataset: Dataset } | { table: TableSummary; failure: Failure };

/** A model at one revision. `id` is the model's. */
export interface ModelSummary extends Entry {
  revisionId: number;
  revision: number;
  kind: ModelKind;
  /** Null for a model that was typed in or imported, or whose dataset was deleted. */
  datasetId: number | null;
  itemCount: number;
  segmentCount: number;
  logLikelihood: number | null;
}

/** All that is needed to repeat a fit, whatever the dataset's options have become since. */
export interface FitRecipe {
  options: DataOptions;
  settings: FitSettings;
}

export interface ModelRevision extends ModelSummary {
  model: ChoiceModel;
  /** Null once parameters were edited by hand. */
  recipe: FitRecipe | null;
  /** All of the model's revisions, newest first. */
  history: { revisionId: number; revision: number; createdAt: string; note: string }[];
}

export interface Answer {
  result: Result;
  insights: Insights | null;
}

/** A run or a sweep: a question put to one revision of a model. */
interface Work extends Entry {
  modelId: number;
  modelName: string;
  revisionId: number;
  revision: number;
  /** Its process is still at work on it. */
  running: boolean;
  /** The version of Choicewright that did the work. */
  version: string;
  settings: SolverSettings;
}

/** `name` is empty until the user gives one. */
export interface RunSummary extends Work {
  /** What the analyst knows it by, which a sweep does not use up. Null for the run of a sweep. */
  number: number | null;
  notes: string;
  sweepId: number | null;
  problem: Problem;
  result: Result;
}

export interface Run extends RunSummary, Answer {
  bootstrap: BootstrapResult | null;
}

export interface SweepSummary extends Work {
  plan: SweepPlan;
  /** Problems planned and answered. They differ where a sweep was stopped. */
  planned: number;
  answered: number;
}

/** The part of a run that an overview of thousands needs. `runs.get` has the rest. */
export interface SweepCell extends Pick<
  Result,
  'base' | 'target' | 'solver' | 'added' | 'removed' | 'value' | 'baseline' | 'status' | 'seconds'
> {
  runId: number;
  /** It rests on shares that the data does not identify. */
  isUnidentified?: true;
}

export interface Sweep extends SweepSummary {
  cells: SweepCell[];
}

export interface Dependents {
  /** The models fitted to a dataset. They stay, but can no longer be refitted or resampled. */
  models: string[];
  /** These go with what is deleted. */
  runs: number;
  sweeps: number;
}

export interface WorkspaceInfo {
  path: string;
  name: string;
  /** Paths of other workspaces, latest first. */
  recent: string[];
  version: string;
}

// The one contract between window and backend. Each method has a schema for its input, which the
// backend validates, and types for its output and for the partial answers that it streams.
import { z } from 'zod';
import { dataOptionsSchema, fileOptionsSchema } from '../data/options.ts';
import { bootstrapSettingsSchema } from '../evidence/bootstrap/bootstrap.ts';
import { comparisonSettingsSchema, type Comparison } from '../evidence/comparison/comparison.ts';
import { treeSearchSettingsSchema, type TreeSuggestion } from '../evidence/trees/suggestion.ts';
import { fitSettingsSchema } from '../fitting/settings.ts';
import { insightNames } from '../advice/insights.ts';
import { problemSchema, solverSettingsSchema, type Problem } from '../optimization/problem.ts';
import { sweepPlanSchema } from '../advice/sweep.ts';
import type { Sheet } from '../presentation/export/sheet.ts';
import { scenarioSchema } from '../population/scenario.ts';
import { scenarioSetSchema, type ScenarioSet } from '../simulator/schema.ts';
import type { InstallationReport } from './installation.ts';
import {
  entryKinds,
  type Answer,
  type Dataset,
  type DatasetSummary,
  type Dependents,
  type Imported,
  type ModelRevision,
  type ModelSummary,
  type Run,
  type RunSummary,
  type Sweep,
  type SweepCell,
  type SweepSummary,
  type WorkspaceInfo,
} from './records.ts';
import { backendChoices, type BackendSetting } from './tensorflow.ts';

interface Method<Schema, Output, Partial> {
  input: Schema;
  /** For the compiler alone: never set. */
  types?: { output: Output; partial: Partial };
}

function takes<Shape extends z.ZodRawShape>(
  shape: Shape,
): { gives<Output = void, Partial = never>(): Method<z.ZodObject<Shape>, Output, Partial> } {
  return { gives: () => ({ input: z.object(shape) }) };
}

const id = z.int().positive();
const name = z.string().trim().min(1, 'a name cannot be empty').max(500);
const path = z.string().min(1).max(4096);
const entry = { kind: z.enum(entryKinds), id };
const settings = solverSettingsSchema.prefault({});
const wanted = z.array(z.enum(insightNames)).default([]);
/** A large sweep's cells are better read by `sweeps.cells`. */
const withCells = z.boolean().default(true);
/** A model file's JSON, or the key under which `models.sendText` was given its text. */
const givenModel = { model: z.unknown().optional(), textKey: z.string().optional() };
const question = { revisionId: id, problem: problemSchema, settings, wanted };

export const methods = {
  'tasks.cancel': takes({ taskId: z.string() }).gives(),

  'workspace.describe': takes({}).gives<WorkspaceInfo>(),
  'workspace.open': takes({ path }).gives<WorkspaceInfo>(),
  'workspace.create': takes({ path }).gives<WorkspaceInfo>(),
  'workspace.saveCopy': takes({ path }).gives(),

  /** Does the main job on a sample, apart from the workspace. */
  'installation.check': takes({}).gives<InstallationReport>(),
  'installation.backend': takes({}).gives<BackendSetting>(),
  'installation.setBackend': takes({ choice: z.enum(backendChoices) }).gives<BackendSetting>(),

  'entries.rename': takes({ ...entry, name }).gives(),
  'entries.dependents': takes(entry).gives<Dependents>(),
  /** Can be undone by `entries.restore` until the workspace is closed. */
  'entries.delete': takes(entry).gives(),
  'entries.restore': takes(entry).gives(),

  'datasets.list': takes({}).gives<DatasetSummary[]>(),
  'datasets.get': takes({ id }).gives<Dataset>(),
  'datasets.import': takes({
    fileId: z.string(),
    fileOptions: fileOptionsSchema.prefault({}),
    options: dataOptionsSchema.prefault({}),
  }).gives<Imported>(),
  /** Understands the stored rows anew. If that fails, nothing changes. */
  'datasets.reinterpret': takes({ id, options: dataOptionsSchema }).gives<Dataset>(),

  /** Imports and fits a sample, unless the workspace has it already. */
  'samples.open': takes({ sampleId: z.string() }).gives<{
    model: ModelRevision;
    problem: Problem;
  }>(),

  /** Each model at its latest revision. */
  'models.list': takes({}).gives<ModelSummary[]>(),
  'models.get': takes({ revisionId: id }).gives<ModelRevision>(),
  /** With `modelId`, the fit is a new revision of that model. */
  'models.fit': takes({
    datasetId: id,
    settings: fitSettingsSchema,
    modelId: id.optional(),
    name: name.optional(),
  }).gives<ModelRevision>(),
  /** Cross-validates models on a dataset, and keeps the answer as the dataset's `comparison`. */
  'models.compare': takes({
    datasetId: id,
    settings: comparisonSettingsSchema.prefault({}),
  }).gives<Comparison>(),
  /** Searches a dataset for nests. Nothing is stored. */
  'models.suggestTree': takes({
    datasetId: id,
    settings: treeSearchSettingsSchema.prefault({}),
  }).gives<TreeSuggestion>(),
  /** Each person's probability of each latent class, from the data that the revision was fitted to. */
  'models.memberships': takes({ revisionId: id }).gives<Sheet>(),
  /** Takes the next part of a model file's text, so that a large one never blocks the window. */
  'models.sendText': takes({ textKey: z.string(), text: z.string() }).gives(),
  'models.add': takes({ name, ...givenModel }).gives<ModelRevision>(),
  /** `attributesOnly` says that nothing but attribute values or classes' names changed, so the fit still stands. */
  'models.revise': takes({
    revisionId: id,
    ...givenModel,
    note: z.string().max(500).default('Edited'),
    attributesOnly: z.boolean().default(false),
  }).gives<ModelRevision>(),
  /** Stores the model with other products, attribute values or population, as a revision of the same fit. */
  'models.suppose': takes({
    revisionId: id,
    scenario: scenarioSchema,
    note: z.string().max(500).default('Supposed'),
    /** Makes it a model of its own instead. */
    name: name.optional(),
  }).gives<ModelRevision>(),

  'scenarios.get': takes({ modelId: id }).gives<ScenarioSet>(),
  /** In place of those that the model had. */
  'scenarios.save': takes({ modelId: id, set: scenarioSetSchema }).gives(),

  /** Solves and stores nothing. Cancelled, it gives the best answer so far, if there is one. */
  'problems.solve': takes(question).gives<Answer, Answer>(),
  /** The same, stored as a run from its first answer on. */
  'runs.solve': takes(question).gives<Run, Answer>(),
  /** Stores a set that the analyst picked. `added` is all beside the base, today's kept options too. */
  'runs.pick': takes({
    revisionId: id,
    problem: problemSchema,
    added: z.array(z.string()),
  }).gives<Run>(),
  /** Adds a frontier, runners-up or reach to a stored run. */
  'runs.explore': takes({ id, wanted }).gives<Run, Answer>(),
  /** Refits to resampled data, and keeps the answer as the run's `bootstrap`. */
  'runs.bootstrap': takes({ id, settings: bootstrapSettingsSchema.prefault({}) }).gives<Run>(),
  /** Newest first, without the runs of sweeps. */
  'runs.list': takes({
    search: z.string().max(500).default(''),
    offset: z.int().nonnegative().default(0),
    limit: z.int().positive().max(1000).default(100),
  }).gives<{ total: number; runs: RunSummary[] }>(),
  'runs.get': takes({ id }).gives<Run>(),
  'runs.annotate': takes({ id, notes: z.string().max(100_000) }).gives(),

  /** Cancelled, it keeps the problems that were answered. */
  'sweeps.start': takes({
    revisionId: id,
    plan: sweepPlanSchema,
    settings,
    withCells,
  }).gives<Sweep>(),
  /** Answers what a stopped sweep had left. */
  'sweeps.resume': takes({ id }).gives<SweepSummary>(),
  'sweeps.list': takes({}).gives<SweepSummary[]>(),
  'sweeps.get': takes({ id, withCells }).gives<Sweep>(),
  /** A page of a sweep's cells: those stored after the run `after`. */
  'sweeps.cells': takes({ id, after: z.int().nonnegative(), limit: z.int().positive() }).gives<
    SweepCell[]
  >(),
};

type Methods = typeof methods;
export type MethodName = keyof Methods;
export type InputOf<Name extends MethodName> = z.input<Methods[Name]['input']>;
export type ValidInputOf<Name extends MethodName> = z.output<Methods[Name]['input']>;
export type OutputOf<Name extends MethodName> = NonNullable<Methods[Name]['types']>['output'];
export type PartialOf<Name extends MethodName> = NonNullable<Methods[Name]['types']>['partial'];

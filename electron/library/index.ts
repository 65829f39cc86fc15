// `import { … } from 'choicewright'`. All that is exported here is promised to keep working.
export { inspect, readChoices, type ReadOptions } from './commands/inspect.ts';
export { fit, type FitOptions } from './commands/fit.ts';
export { compare, type CompareOptions } from './commands/compare.ts';
export { suggestTree, type SuggestTreeOptions } from './commands/suggest-tree.ts';
export { tabulate, type TabulateOptions } from './commands/tabulate.ts';
export { readModel, writeModel, type WriteOptions } from './commands/model-files.ts';
export { predict, type PredictOptions } from './commands/predict.ts';
export { optimize, type Advice, type OptimizeOptions } from './commands/optimize.ts';
export { sweep, type SweepOptions } from './commands/sweep.ts';
export {
  bootstrap,
  type Bootstrap,
  type BootstrapOptions,
  type BootstrapRunOptions,
} from './commands/bootstrap.ts';
export { simulate, type SimulateOptions, type Simulation } from './commands/simulate.ts';
export { runs, type RecordedRun, type RunsOptions } from './commands/runs.ts';
export { report, type ReportOptions } from './commands/report.ts';
export { convert, type ConvertOptions } from './commands/convert.ts';
export { experiments, type ExperimentsOptions } from './commands/experiments.ts';
export { serve, type Served, type ServeOptions } from './commands/serve.ts';
export { doctor } from './commands/doctor.ts';
export { explain } from './running/wording.ts';
export { InputError, type Remedy, type Warning } from '#shared/support/errors.ts';

export type { Choices, ChoicesInput, Inspection } from './inputs/choices.ts';
export type { ModelInput } from './inputs/model.ts';
export type { InstallationReport } from '#shared/api/installation.ts';
export type { Controls } from './running/controls.ts';
export type { Comparison } from '#shared/evidence/comparison/comparison.ts';
export type { TreeSuggestion } from '#shared/evidence/trees/suggestion.ts';
export type { ExperimentReport } from '#shared/experiments/run.ts';
export type { ChoiceModel } from '#shared/families/index.ts';
export type { FittedModel } from '#shared/fitting/fit.ts';
export type { FullPrediction as Prediction } from '#shared/simulator/prediction.ts';
export type { ModelTable } from '#shared/presentation/model-table/table.ts';
export type { ProductRow } from '#shared/population/product-table.ts';
export type { Result } from '#shared/optimization/result.ts';
export type { Progress } from '#shared/support/progress.ts';

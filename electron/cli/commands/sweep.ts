import { parse } from 'node:path';
import { Option, type Command } from 'commander';
import type { Task } from '#shared/api/protocol.ts';
import { InputError } from '#shared/support/errors.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { parseBases } from '#shared/advice/item-files.ts';
import type { Result } from '#shared/optimization/result.ts';
import { poseSweep, sweepPlanSchema, type SweepPlan } from '#shared/advice/sweep.ts';
import { countOf } from '#shared/support/text.ts';
import { validate } from '#shared/support/validation.ts';
import { readText } from '#electron/backend/files.ts';
import { solveAll, solveAsSweep } from '#electron/backend/sweeping.ts';
import type { Answered } from '#electron/worker/jobs/solve-many.ts';
import { parseList } from '../flags/lists.ts';
import { addModelArgument, modelOf, type ModelFlags } from '../flags/model.ts';
import { numberOption } from '../flags/numbers.ts';
import { addSolverFlags, goalOf, settingsOf, type SolverFlags } from '../flags/solver.ts';
import { formatWarnings, print, printJson, printNote } from '../output/print.ts';
import { formatResults } from '../output/results.ts';
import { withJobs } from '../work.ts';
import { withWorkspace } from '../workspaces.ts';

interface Flags extends ModelFlags, SolverFlags {
  pairs?: boolean;
  bases?: string;
  every?: number;
  solvers?: string;
  workspace?: string;
  json?: boolean;
}

export function define(command: Command): void {
  addModelArgument(command)
    .description('put one goal to many base sets, on every core')
    .addOption(new Option('--pairs', 'every pair of items as the base set').conflicts('bases'))
    .option('--bases <file>', 'a CSV with one base set a line')
    .addOption(numberOption('--every <number>', 'take every nth base set', 'positiveCount'))
    .addOption(new Option('--solvers <names>', 'compare these solvers').conflicts('solver'))
    .option('--workspace <file>', 'record the runs there')
    .option('--json', 'print one JSON result a line');
  addSolverFlags(command).action(sweep);
}

async function sweep(path: string, flags: Flags): Promise<void> {
  const model = modelOf(path, flags);
  const [plan, settings] = [planOf(flags, model), settingsOf(flags)];
  const { posed, warnings } = poseSweep(model, plan, settings);
  if (warnings.length > 0) printNote(formatWarnings(warnings));

  // Results come in any order, and are printed in the problems' own.
  const results: (Result | undefined)[] = [];
  let printed = 0;
  const printReady = ({ skipGaps }: { skipGaps: boolean }): void => {
    for (; printed < results.length && (results[printed] || skipGaps); printed++) {
      if (results[printed]) printJson(results[printed], { oneLine: true });
    }
  };

  await withJobs(async ({ jobs, task: { signal }, bar }) => {
    const task: Task<Answered> = {
      signal,
      onUpdate({ partial, ...progress }) {
        if (partial) results[partial.place] = partial.result;
        if (flags.json && process.stdout.isTTY) bar.clear();
        if (flags.json) printReady({ skipGaps: false });
        bar.show(progress);
      },
    };
    if (flags.workspace === undefined) return solveAll(jobs, model, posed, task);
    await withWorkspace(flags.workspace, { create: true }, (workspace) => {
      const revision = workspace.models.findOrAdd(parse(path).name, model);
      return solveAsSweep(revision, { plan, settings, posed }, { workspace, jobs, task });
    });
  });

  const answered = results.filter((result) => result !== undefined);
  const proved = answered.filter(({ status }) => status === 'optimal').length;
  if (flags.json) printReady({ skipGaps: true });
  else print(formatResults(answered), `${countOf(answered.length, 'result')}, ${proved} proved.`);
  if (answered.length < posed.length) {
    printNote(`Cancelled with ${countOf(posed.length - answered.length, 'problem')} to go.`);
  }
}

function planOf(flags: Flags, { items }: ChoiceModel): SweepPlan {
  if (!flags.pairs && flags.bases === undefined) {
    throw new InputError('bad-flag', 'Say which base sets to try: --pairs, or --bases FILE.');
  }
  const plan = {
    ...goalOf(flags, items),
    bases:
      flags.bases === undefined ? 'pairs' : parseBases(readText(flags.bases), flags.bases, items),
    every: flags.every,
    solvers: flags.solvers === undefined ? undefined : parseList(flags.solvers, '--solvers'),
  };
  return validate(sweepPlanSchema, plan, 'The sweep');
}

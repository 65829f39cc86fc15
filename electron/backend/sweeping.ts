// Solving many problems on every core, with or without a record of them.
import { Cancelled } from '#shared/api/failure.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { ProblemAndSettings, SolverSettings } from '#shared/optimization/problem.ts';
import type { SweepPlan } from '#shared/advice/sweep.ts';
import type { Result } from '#shared/optimization/result.ts';
import { InputError } from '#shared/support/errors.ts';
import { groupedBy } from '#shared/support/groups.ts';
import { range } from '#shared/support/numbers.ts';
import { capitalise, countOf, quote } from '#shared/support/text.ts';
import type { Answered } from '#electron/worker/jobs/solve-many.ts';
import type { JobInput } from '#electron/worker/messages.ts';
import type { Context } from './context.ts';
import type { JobQueue } from './jobs/queue.ts';
import { throttledSaves } from './throttled.ts';
import { claimFor } from './workspace/claims.ts';

const LARGEST_BATCH = 100;

/** Reports each result as it is found, in any order. Cancelling is no error. */
export async function solveAll(
  jobs: JobQueue,
  model: ChoiceModel,
  posed: ProblemAndSettings[],
  { signal, onUpdate }: Task<Answered>,
): Promise<void> {
  const stage = `Solving ${countOf(posed.length, 'problem')}`;
  let answered = 0;
  try {
    await jobs.map('solveMany', batchesOf(model, posed, jobs.cores), {
      signal,
      onUpdate: ({ partial }) =>
        onUpdate?.({ stage, fraction: ++answered / posed.length, partial }),
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
}

/** Batches shrink toward the end, so that the cores finish together. */
function batchesOf(
  model: ChoiceModel,
  posed: ProblemAndSettings[],
  cores: number,
): JobInput<'solveMany'>[] {
  const batches = [];
  for (let first = 0; first < posed.length;) {
    const size = Math.min(LARGEST_BATCH, Math.ceil((posed.length - first) / (4 * cores)));
    batches.push({ model, first, posed: posed.slice(first, first + size) });
    first += size;
  }
  return batches;
}

interface SweepRequest {
  plan: SweepPlan;
  settings: SolverSettings;
  posed: ProblemAndSettings[];
}

/** Stores the sweep with its first result, and the rest as they come. Gives the sweep's id. */
export function solveAsSweep(
  revision: ModelRevision,
  request: SweepRequest,
  context: Context<Answered>,
): Promise<number> {
  return solveAndStore(revision, request, undefined, context);
}

/**
 * Answers those of `posed`, the sweep's whole plan, that it has not answered yet. The stored answers
 * are reported first, so the task hears of all that an unbroken sweep would have told it.
 */
export async function resumeSweep(
  id: number,
  { revision, posed }: { revision: ModelRevision; posed: ProblemAndSettings[] },
  context: Context<Answered>,
): Promise<void> {
  const { workspace, task } = context;
  const { sweeps } = workspace;
  const { plan, settings, stored, open } = workspace.transaction(() => {
    const { name, running, answered, plan, settings } = sweeps.summary(id);
    if (running) throw new InputError('still-running', `The sweep ${quote(name)} is still going.`);
    const answers = groupedBy(sweeps.answers(id), keyOf);
    // A base may be listed twice, so each stored answer settles one problem.
    const stored = posed.map((question) => answers.get(keyOf(question))?.pop()?.result);
    const open = range(posed.length).filter((place) => !stored[place]);
    sweeps.setPlanned(id, answered + open.length);
    if (open.length > 0) sweeps.setClaim(id, claimFor(settings.timeLimit));
    return { plan, settings, stored, open };
  });

  let answered = 0;
  const stage = `Solving ${countOf(posed.length, 'problem')}`;
  const report = (place: number, result: Result): void =>
    task.onUpdate?.({ stage, fraction: ++answered / posed.length, partial: { place, result } });
  stored.forEach((result, place) => result && report(place, result));
  if (open.length === 0) return;
  await solveAndStore(revision, { plan, settings, posed: open.map((place) => posed[place]) }, id, {
    ...context,
    task: {
      signal: task.signal,
      onUpdate: ({ partial }) => partial && report(open[partial.place], partial.result),
    },
  });
}

/** What tells the problems of one sweep apart. */
function keyOf({ problem, settings }: ProblemAndSettings): string {
  return JSON.stringify([problem.base, problem.target, settings.solver]);
}

async function solveAndStore(
  { revisionId, model }: ModelRevision,
  { plan, settings, posed }: SweepRequest,
  id: number | undefined,
  { workspace, jobs, task }: Context<Answered>,
): Promise<number> {
  const { runs, sweeps } = workspace;
  const unsaved: Answered[] = [];
  const save = (claim: string | null): void => {
    if (id === undefined && unsaved.length === 0) return;
    id = workspace.transaction(() => {
      const sweepId =
        id ?? sweeps.add({ name: nameOf(plan), revisionId, plan, settings, planned: posed.length });
      sweeps.setClaim(sweepId, claim);
      for (const { place, result } of unsaved) {
        runs.add(revisionId, posed[place], { result, insights: null }, { sweepId });
      }
      return sweepId;
    });
    unsaved.length = 0;
  };

  const saving = throttledSaves(() => save(claimFor(settings.timeLimit)));
  try {
    await solveAll(jobs, model, posed, {
      signal: task.signal,
      onUpdate(update) {
        if (update.partial) unsaved.push(update.partial);
        task.onUpdate?.(update);
        saving.request();
      },
    });
  } finally {
    saving.stop();
    save(null);
  }
  if (id === undefined) throw new Cancelled();
  return id;
}

function nameOf({ objective, bases }: SweepPlan): string {
  const over = bases === 'pairs' ? 'base pairs' : countOf(bases.length, 'base set');
  return `${capitalise(objective)} over ${over}`;
}

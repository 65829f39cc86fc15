// Solving one problem in a job process, with or without a record of it.
import { Cancelled } from '#shared/api/failure.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Answer } from '#shared/api/records.ts';
import type { JobInput } from '#electron/worker/messages.ts';
import type { Context } from './context.ts';
import type { JobQueue } from './jobs/queue.ts';
import { throttledSaves } from './throttled.ts';
import { claimFor } from './workspace/claims.ts';

/** Cancelling keeps the best answer so far. It is an error only before there is one. */
export async function solveProblem(
  jobs: JobQueue,
  input: JobInput<'solve'>,
  { signal, onUpdate }: Task<Answer>,
): Promise<Answer> {
  let latest: Answer | undefined;
  try {
    return await jobs.run('solve', input, {
      signal,
      onUpdate(update) {
        latest = update.partial ?? latest;
        onUpdate?.(update);
      },
    });
  } catch (error) {
    if (error instanceof Cancelled && latest) return latest;
    throw error;
  }
}

/** Stores the run from its first answer on, so that a crash leaves its best set. Gives the run's id. */
export async function solveAsRun(
  revisionId: number,
  input: JobInput<'solve'>,
  { workspace: { runs }, jobs, task }: Context<Answer>,
): Promise<number> {
  let id: number | undefined;
  const store = (answer: Answer, claim: string | null): number => {
    if (id === undefined) id = runs.add(revisionId, input, answer, { claim });
    else runs.setAnswer(id, answer, claim);
    return id;
  };

  let latest: Answer | undefined;
  const saving = throttledSaves(() => {
    if (latest) store(latest, claimFor(input.settings.timeLimit));
  });
  try {
    const answer = await solveProblem(jobs, input, {
      signal: task.signal,
      onUpdate(update) {
        if (update.partial) latest = asInterrupted(update.partial);
        task.onUpdate?.(update);
        saving.request();
      },
    });
    return store(answer, null);
  } catch (error) {
    if (latest) store(latest, null);
    throw error;
  } finally {
    saving.stop();
  }
}

/** A job reports its result as a cancel would leave it. If the stored copy is the last, it was a crash. */
function asInterrupted(answer: Answer): Answer {
  const { result } = answer;
  if (result.stopReason !== 'cancelled') return answer;
  return { ...answer, result: { ...result, stopReason: 'interrupted' } };
}

import { defineStore } from 'pinia';
import { useTask, type TaskState } from '../common/task.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';

/** Resampling belongs to its run: it can take minutes, and goes on while another run is shown. */
export const useResampling = defineStore('resampling', () => {
  const library = useLibrary();
  const tasks = new Map<number, TaskState>();

  function taskOf(runId: number): TaskState {
    const task = tasks.get(runId) ?? useTask();
    tasks.set(runId, task);
    return task;
  }

  async function start(id: number, replicates: number): Promise<void> {
    const input = { id, settings: { replicates } };
    await taskOf(id).run((task) => call('runs.bootstrap', input, task).then(library.refresh));
  }

  return { taskOf, start };
});

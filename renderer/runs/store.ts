import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { InputOf } from '#shared/api/methods.ts';
import type { RunSummary, SweepSummary } from '#shared/api/records.ts';
import { useTask } from '../common/task.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { findRun } from './find.ts';

const PAGE = 50;

export interface Opened {
  kind: 'run' | 'sweep';
  id: number;
}

/** The lists of runs and sweeps, and which of them is open. */
export const useRuns = defineStore('runs', () => {
  const library = useLibrary();
  const list = ref<Opened['kind']>('run');
  const search = ref('');
  const page = ref(0);
  const found = shallowRef<{ total: number; runs: RunSummary[] } | null>(null);
  const sweeps = shallowRef<SweepSummary[]>([]);
  const opened = shallowRef<Opened | null>(null);
  const compared = shallowRef<RunSummary[]>([]);
  const sweeping = useTask();
  let loads = 0;

  async function load(): Promise<void> {
    const turn = ++loads;
    const ticked = compared.value;
    const [runs, allSweeps, ...stillThere] = await Promise.all([
      call('runs.list', { search: search.value, offset: page.value * PAGE, limit: PAGE }),
      call('sweeps.list', {}),
      ...ticked.map(({ id }) => findRun(id)),
    ]);
    if (turn !== loads) return;
    if (runs.runs.length === 0 && page.value > 0) return void page.value--;
    [found.value, sweeps.value] = [runs, allSweeps];
    if (compared.value === ticked) compared.value = stillThere.filter((run) => run !== null);
    // Until a sweep that was just started is stored, the newest is some other one.
    const awaited = sweeping.running && list.value === 'sweep' && !allSweeps[0]?.running;
    if (!opened.value && !awaited) openNewest();
  }

  function open(kind: Opened['kind'], id: number): void {
    opened.value = { kind, id };
    compared.value = [];
  }

  /** For when what was open has gone. */
  function close(): Promise<void> {
    opened.value = null;
    return load();
  }

  function openNewest(): void {
    const newest = (list.value === 'run' ? found.value?.runs : sweeps.value)?.at(0);
    opened.value = newest ? { kind: list.value, id: newest.id } : null;
  }

  function toggleCompared(run: RunSummary): void {
    const others = compared.value.filter(({ id }) => id !== run.id);
    compared.value = others.length < compared.value.length ? others : [...others, run];
  }

  async function startSweep(input: InputOf<'sweeps.start'>): Promise<void> {
    list.value = 'sweep';
    opened.value = null;
    const sweep = await sweeping.run((task) =>
      call('sweeps.start', { ...input, withCells: false }, task),
    );
    if (sweep) open('sweep', sweep.id);
    await library.refresh();
  }

  async function resumeSweep(id: number): Promise<void> {
    await sweeping.run((task) => call('sweeps.resume', { id }, task));
    await library.refresh();
  }

  watch(search, () => (page.value = 0));
  watch(list, openNewest, { flush: 'sync' });
  watch([search, page, () => library.changes], load);

  const paging = { page, pageSize: PAGE };
  const state = { list, search, found, sweeps, opened, compared, sweeping, ...paging };
  return { ...state, load, open, close, toggleCompared, startSweep, resumeSweep };
});

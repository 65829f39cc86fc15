import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { errorOf } from '#shared/api/failure.ts';
import type { Task } from '#shared/api/protocol.ts';
import type { Dataset } from '#shared/api/records.ts';
import { uniqueBy } from '#shared/data/arrays.ts';
import type { DataOptions, FileOptions } from '#shared/data/options.ts';
import type { Answer } from '#shared/data/question.ts';
import { withRemedy } from '#shared/data/settings.ts';
import type { TableSummary } from '#shared/data/table.ts';
import type { Remedy } from '#shared/support/errors.ts';
import { useTask } from '../common/task.ts';
import { call, platform } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { finishedOptions, sameOptions } from './draft.ts';

/** A file that is not stored yet, because it has not been understood yet. */
interface Upload {
  file: File;
  fileId?: string;
  fileOptions: FileOptions;
  table: TableSummary | null;
  /** The dataset that was read from the same file with other file options. */
  replaces?: Dataset;
}

export const useData = defineStore('data', () => {
  const library = useLibrary();
  const reading = useTask();
  /** At most one of these two is set. */
  const dataset = shallowRef<Dataset | null>(null);
  const upload = shallowRef<Upload | null>(null);
  /** What the user has set. It may be half filled in, or may have failed. The rest is guessed. */
  const given = shallowRef<DataOptions>({});
  /** What was given when the dataset was last read. */
  const applied = shallowRef<DataOptions>({});
  /** A stored dataset has its rows but not its file, which another sheet or encoding needs. */
  const files = ref(new Map<number, File>());

  /** The options as the form shows them. */
  const draft = computed<DataOptions>(() => ({ ...dataset.value?.options, ...given.value }));
  const table = computed(() => dataset.value?.table ?? upload.value?.table ?? null);
  /** The file's columns, and those that were computed from them. */
  const columns = computed(() =>
    uniqueBy(
      [...(table.value?.columns ?? []), ...(dataset.value?.profile.computed ?? [])],
      ({ name }) => name,
    ),
  );
  /** Until the rows have been read, a computed column is known only by its name. */
  const columnNames = computed(() => {
    const pending = dataset.value ? [] : (given.value.compute ?? []);
    return [...new Set([...columns.value, ...pending].map(({ name }) => name))].filter(Boolean);
  });
  const file = computed(() => upload.value?.file ?? files.value.get(dataset.value?.id ?? 0));
  /** The results on show are those of the options on show. */
  const isSettled = computed(
    () => !!dataset.value && sameOptions(finishedOptions(given.value), applied.value),
  );

  function show(shown: Dataset | null): void {
    dataset.value = shown;
    upload.value = null;
    given.value = applied.value = shown?.options ?? {};
  }

  async function open(id: number): Promise<void> {
    const opened = await reading.run(() => call('datasets.get', { id }));
    if (!opened) return;
    const isOnShow = opened.id === dataset.value?.id;
    // Going back to the reading on show leaves its guesses guesses.
    if (isOnShow && sameOptions(opened.options, dataset.value?.options ?? {}))
      given.value = applied.value;
    else show(opened);
  }

  /** Drops what has not worked, and goes back to what is stored. */
  async function revert(): Promise<void> {
    const wanted = (dataset.value ?? upload.value?.replaces)?.id;
    const stored = library.datasets.find(({ id }) => id === wanted) ?? newest();
    reading.reset();
    if (stored) await open(stored.id);
    else show(null);
  }

  function newest(): { id: number } | undefined {
    return library.datasets.toSorted((a, b) => b.id - a.id)[0];
  }

  function importFile(picked: File): Promise<void> {
    show(null);
    return read({ file: picked, fileOptions: {}, table: null });
  }

  /** Reads the file anew. Its columns may then be others, so the roles are guessed anew too. */
  async function changeFile(change: FileOptions): Promise<void> {
    if (!file.value) return;
    const earlier = upload.value?.fileOptions ?? dataset.value?.fileOptions;
    const kept =
      'member' in change ? {} : 'sheet' in change ? { member: earlier?.member } : earlier;
    const replaces = dataset.value ?? upload.value?.replaces;
    const next = { ...upload.value, file: file.value, table: null, replaces };
    show(null);
    await read({ ...next, fileOptions: { ...kept, ...change } });
  }

  async function read(source: Upload): Promise<void> {
    upload.value = source;
    const options = finishedOptions(given.value) ?? {};
    const stored = await reading.run((task) => store(source, options, task));
    if (stored) {
      files.value.set(stored.id, source.file);
      accept(stored, options);
    }
    await library.refresh();
  }

  async function store(source: Upload, options: DataOptions, task: Task): Promise<Dataset> {
    const { fileOptions, replaces } = source;
    const fileId = (source.fileId ??= await platform.acceptFile(source.file));
    const imported = await call('datasets.import', { fileId, fileOptions, options }, task);
    if ('failure' in imported) {
      if (upload.value === source) upload.value = { ...source, table: imported.table };
      throw errorOf(imported.failure);
    }
    if (replaces) await retire(replaces, imported.dataset);
    return imported.dataset;
  }

  /** A misreading gives way to its correction, unless a model rests on it or it is another table. */
  async function retire(old: Dataset, { id, fileOptions }: Dataset): Promise<void> {
    const entry = { kind: 'dataset', id: old.id } as const;
    const { sheet, member } = old.fileOptions;
    if (sheet !== fileOptions.sheet || member !== fileOptions.member) return;
    if ((await call('entries.dependents', entry)).models.length > 0) return;
    const { name } = await call('datasets.get', { id: old.id });
    await call('entries.delete', entry);
    await call('entries.rename', { kind: 'dataset', id, name });
  }

  function accept(stored: Dataset, options: DataOptions): void {
    dataset.value = stored;
    upload.value = null;
    applied.value = options;
    uncoverGuesses();
  }

  /** A role that was cleared hides its old guess only until there is a new one. */
  function uncoverGuesses(): void {
    const set = Object.entries(given.value).filter(([, value]) => value !== undefined);
    given.value = Object.fromEntries(set);
  }

  async function change(patch: DataOptions): Promise<void> {
    given.value = { ...given.value, ...patch };
    const options = finishedOptions(given.value);
    if (!options) return reading.reset();
    if (upload.value) return read(upload.value);
    if (!dataset.value) return;
    if (isSettled.value && !reading.running && !reading.failure) return uncoverGuesses();
    const { id } = dataset.value;
    const stored = await reading.run((task) => call('datasets.reinterpret', { id, options }, task));
    if (!stored) return;
    accept(stored, options);
    await library.refresh();
  }

  function answer({ file: fileOptions, data = {} }: Answer): Promise<void> {
    return fileOptions ? changeFile(fileOptions) : change(data);
  }

  function take(remedy: Remedy): Promise<void> {
    return change(withRemedy(given.value, remedy) ?? {});
  }

  // Follows deletions, and their undoing.
  watch(
    () => library.datasets,
    (datasets) => {
      const isListed = datasets.some(({ id }) => id === dataset.value?.id);
      if (isListed || upload.value) return;
      show(null);
      return revert();
    },
    { immediate: true },
  );

  return {
    reading,
    dataset,
    upload,
    draft,
    table,
    columns,
    columnNames,
    file,
    isSettled,
    open,
    revert,
    importFile,
    changeFile,
    change,
    answer,
    take,
  };
});

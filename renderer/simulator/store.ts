import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { failureOf, type Failure } from '#shared/api/failure.ts';
import type { ModelRevision } from '#shared/api/records.ts';
import { withEdited } from '#shared/simulator/alike.ts';
import { firstScenario } from '#shared/simulator/questions.ts';
import { MOST_SCENARIOS, type NamedScenario, type ScenarioSet } from '#shared/simulator/schema.ts';
import { InputError } from '#shared/support/errors.ts';
import { unusedName } from '#shared/support/text.ts';
import { useTask } from '../common/task.ts';
import { createHistory } from '../models/editing/history.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { mayDiscardEdits } from '../shell/unsaved.ts';

/** One model's scenarios. Every change is saved as it is made. */
export const useScenarios = defineStore('scenarios', () => {
  const library = useLibrary();
  const revision = shallowRef<ModelRevision | null>(null);
  const history = createHistory<ScenarioSet>({ scenarios: [], reference: 0 });
  const set = computed(() => history.present);
  const picked = ref(0);
  const selected = computed(() => Math.min(picked.value, set.value.scenarios.length - 1));
  const scenario = computed(() => set.value.scenarios[selected.value]);
  const opening = useTask();
  /** What the workspace holds, or the scenarios to start from, which need no saving. */
  const stored = shallowRef(set.value);
  const saveFailure = shallowRef<Failure | null>(null);
  const unsaved = computed(() => (stored.value === set.value ? [] : ['the scenarios']));
  const latest = computed(() => library.models.find(({ id }) => id === revision.value?.id));
  const knownModels = new Set<number>();
  let saving = Promise.resolve();

  /** Gives whether the model had scenarios of its own, or undefined if it was not opened. */
  async function open(revisionId: number): Promise<boolean | undefined> {
    const found = await opening.run(async () => {
      await saving;
      const next = await call('models.get', { revisionId });
      return { next, kept: await call('scenarios.get', { modelId: next.id }) };
    });
    if (!found) return;
    const { next, kept } = found;
    const hasOwn = kept.scenarios.length > 0;
    const isSameModel = next.id === revision.value?.id;
    if (!isSameModel && latest.value && !(await mayDiscardEdits(unsaved.value))) return;
    if (next.revisionId !== revision.value?.revisionId) revision.value = next;
    if (isSameModel && (hasOwn || saveFailure.value)) return true;
    const first = firstScenario(next.model);
    const starters = { scenarios: [first, { ...first, name: 'What if' }], reference: 0 };
    stored.value = hasOwn ? kept : starters;
    history.reset(stored.value);
    [picked.value, saveFailure.value] = [stored.value.scenarios.length - 1, null];
    return hasOwn;
  }

  function save(): Promise<void> {
    return (saving = saving.then(async () => {
      const [modelId, now] = [revision.value?.id, set.value];
      if (modelId === undefined || now === stored.value) return;
      try {
        await call('scenarios.save', { modelId, set: now });
        [stored.value, saveFailure.value] = [now, null];
      } catch (error) {
        saveFailure.value = failureOf(error);
      }
    }));
  }

  function change(edited: NamedScenario): void {
    if (JSON.stringify(edited) === JSON.stringify(scenario.value)) return;
    history.push(withEdited(set.value, selected.value, edited));
  }

  function named(wanted: string, others: readonly NamedScenario[]): string {
    return unusedName(wanted.slice(0, 100), (name) => others.some((other) => other.name === name));
  }

  /** Selects the last of them. With several, the first is what the others are compared with. */
  function add(added: NamedScenario[], to = set.value): void {
    const scenarios = [...to.scenarios];
    const places = added.map((each) => {
      const twin = added.length > 1 ? scenarios.findIndex((other) => isAlike(other, each)) : -1;
      return twin >= 0 ? twin : scenarios.push({ ...each, name: named(each.name, scenarios) }) - 1;
    });
    if (scenarios.length > MOST_SCENARIOS)
      throw new InputError(
        'too-large',
        `A model keeps ${MOST_SCENARIOS} scenarios. Delete one first.`,
      );
    history.push({ scenarios, reference: added.length > 1 ? places[0] : to.reference });
    picked.value = places[places.length - 1];
  }

  function rename(name: string): void {
    const others = set.value.scenarios.filter((other) => other !== scenario.value);
    change({ ...scenario.value, name: named(name, others) });
  }

  function remove(): void {
    const [{ scenarios, reference }, gone] = [set.value, selected.value];
    history.push({
      scenarios: scenarios.toSpliced(gone, 1),
      reference: reference === gone ? 0 : reference - Number(reference > gone),
    });
  }

  function compareWith(reference: number): void {
    history.push({ ...set.value, reference });
  }

  /** Turns to a new model, and to a new revision unless an older one was asked for. */
  async function keepUp(): Promise<void> {
    const added = library.models.find(({ id }) => !knownModels.has(id));
    for (const { id } of library.models) knownModels.add(id);
    if (opening.running) return;
    const [shown, next] = [revision.value, added ?? latest.value ?? library.models.at(0)];
    if (!next) return void (revision.value = null);
    const wasLatest = shown?.revisionId === shown?.history[0].revisionId;
    if (next.id !== shown?.id || (wasLatest && next.revisionId !== shown.revisionId))
      await open(next.revisionId);
  }

  watch(set, save);

  return {
    ...{
      revision,
      latest,
      history,
      set,
      picked,
      selected,
      scenario,
      opening,
      unsaved,
      saveFailure,
    },
    ...{ open, save, change, add, rename, remove, compareWith, keepUp },
    /** Keeps `keepUp` from turning to a model. */
    passOver: (modelId: number) => knownModels.add(modelId),
  };
});

function isAlike(first: NamedScenario, second: NamedScenario): boolean {
  const key = ({
    menu,
    products,
    edits = [],
    earners = [],
    absent,
    population,
  }: NamedScenario): string =>
    JSON.stringify([menu.toSorted(), products, edits, earners, absent, population]);
  return key(first) === key(second);
}

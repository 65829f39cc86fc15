import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef } from 'vue';
import { treesOf, type Trees } from '#shared/models/structure.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { gridOf, type AspectGrid } from '../aspects/grid.ts';
import { oneEach, treesProblem } from '../tree/trees.ts';
import { createHistory } from './history.ts';
import { matchNames, NEW } from './names.ts';
import { segmentNames, withAspects, withTrees } from './reshape.ts';

/** A model, and what its editors show that it cannot hold. */
interface Step {
  model: ChoiceModel;
  /** Each segment has a tree of its own, even if all are still alike. */
  separateTrees?: boolean;
  columns?: string[];
}

/** A model that is being typed in or edited. */
export const useDraft = defineStore('model-draft', () => {
  const history = markRaw(createHistory<Step | null>(null));
  const first = shallowRef<Step | null>(null);
  /** The name of a new model. Null where the draft is to be a revision of the open one. */
  const name = ref<string | null>(null);

  const model = computed(() => history.present?.model ?? null);
  const isChanged = computed(() => history.present !== first.value);
  const trees = computed(() => {
    if (model.value?.kind !== 'nl') return null;
    const shapes = treesOf(model.value);
    return history.present?.separateTrees ? oneEach(shapes, segmentNames(model.value)) : shapes;
  });
  const grid = computed(() =>
    model.value?.kind === 'eba' ? gridOf(model.value.aspects, history.present?.columns) : null,
  );
  const problem = computed(() =>
    trees.value && model.value ? treesProblem(trees.value, model.value.items) : undefined,
  );

  function start(from: ChoiceModel, newName: string | null): void {
    first.value = { model: { ...from, fit: undefined } };
    name.value = newName;
    history.reset(first.value);
  }

  function close(): void {
    first.value = null;
    history.reset(null);
  }

  function change(changed: ChoiceModel): void {
    history.push({ ...history.present, model: changed });
  }

  function changeTrees(changed: Trees): void {
    if (model.value?.kind !== 'nl') return;
    history.push({
      model: withTrees(model.value, changed),
      separateTrees: !Array.isArray(changed),
    });
  }

  function changeGrid({ aspects, columns }: AspectGrid): void {
    if (model.value?.kind !== 'eba') return;
    const old = grid.value?.columns ?? [];
    const oldNames = matchNames(old, columns).flatMap((source, at) =>
      source === NEW ? [] : [[columns[at], old[source]] as const],
    );
    history.push({ model: withAspects(model.value, aspects, new Map(oldNames)), columns });
  }

  return {
    history,
    name,
    model,
    isChanged,
    trees,
    grid,
    problem,
    start,
    close,
    change,
    changeTrees,
    changeGrid,
  };
});

// What the tree editor's buttons and keys do to the selected lines.
import { computed, reactive, ref, watch } from 'vue';
import { listNames, quote } from '#shared/support/text.ts';
import { askForText } from '../../common/dialogs.ts';
import {
  dissolve,
  group,
  move,
  parentsOf,
  rename,
  step,
  TOP,
  type Edit,
  type Outline,
  type Place,
  type Step,
} from './outline.ts';

export interface TreeCommands {
  selected: number[];
  /** The last change in words, for a screen reader. */
  announcement: string;
  onNest: boolean;
  canRemove: boolean;
  moveTo(place: Place): void;
  step(direction: Step): void;
  addNest(): Promise<void>;
  rename(): Promise<void>;
  remove(): void;
}

/** An item can be removed only where it `isStray`: unknown, or in the tree twice. */
export function useTreeCommands(
  outline: () => Outline,
  isStray: (line: number) => boolean,
  change: (outline: Outline) => void,
): TreeCommands {
  const selected = ref([0]);
  const announcement = ref('');
  const current = computed(() => selected.value.at(-1) ?? TOP);
  const onNest = computed(() => outline()[current.value]?.isNest ?? false);
  const canRemove = computed(() => onNest.value || isStray(current.value));

  // Undoing can take lines away.
  watch(outline, ({ length }) => {
    if (selected.value.some((line) => line >= length))
      selected.value = length > 0 ? [length - 1] : [];
  });

  function apply(edit: Edit | null, words?: string): void {
    announcement.value = words ?? (edit ? whereabouts(edit) : 'It cannot move that way.');
    if (!edit) return;
    selected.value = edit.selected;
    change(edit.outline);
  }

  return reactive({
    selected,
    announcement,
    onNest,
    canRemove,
    moveTo: (place: Place) => apply(move(outline(), selected.value, place)),
    step: (direction: Step) => apply(step(outline(), selected.value, direction)),

    async addNest() {
      const name = await askForText({ title: 'New nest', message: 'Name', action: 'Add' });
      if (name !== null) apply(group(outline(), selected.value, name));
    },

    async rename() {
      if (!onNest.value) return;
      const wording = { title: 'Rename this nest', message: 'Name', action: 'Rename' };
      const name = await askForText(wording, outline()[current.value].name);
      if (name !== null) apply(rename(outline(), current.value, name));
    },

    remove() {
      if (!canRemove.value) return;
      apply(dissolve(outline(), current.value), `Removed ${outline()[current.value].name}.`);
    },
  });
}

function whereabouts({ outline, selected }: Edit): string {
  const parents = parentsOf(outline);
  const parent = parents[selected[0]];
  const position = parents.slice(0, selected[0] + 1).filter((other) => other === parent).length;
  const nest = parent === TOP ? 'at the top level' : `in ${quote(outline[parent].name)}`;
  return `${listNames(
    selected.map((line) => outline[line].name),
    3,
  )}: place ${position} ${nest}.`;
}

<script setup lang="ts">
import { Plus } from '@element-plus/icons-vue';
import { ElButton, ElCheckbox } from 'element-plus';
import { computed, ref, useTemplateRef } from 'vue';
import type { Trees } from '#shared/models/structure.ts';
import { parseTreeFile } from '#shared/models/structure-files.ts';
import { nodesOf, type ShapeNode } from '#shared/models/tree.ts';
import { lambdaLabel } from '#shared/presentation/charts/tree.ts';
import { listQuoted } from '#shared/support/text.ts';
import ActionMenu, { type Action } from '../../common/ActionMenu.vue';
import { pickFile, readText, saveFile } from '../../common/files.ts';
import ResultCard from '../../common/ResultCard.vue';
import WarningList from '../../common/WarningList.vue';
import SegmentPicker from '../SegmentPicker.vue';
import { useTreeCommands } from './commands.ts';
import { carriedBy, outlineOf, TOP, treeOf, type Outline } from './outline.ts';
import { lineProblems, missingItems } from './problems.ts';
import TreeOutline from './TreeOutline.vue';
import { flatTree, importedTrees, oneEach, treeFor, withTree } from './trees.ts';

const props = defineProps<{
  trees: Trees;
  items: string[];
  segments: string[];
  /** A segment's tree with a model's parameters, where it has the shape that is shown. */
  valued?: (segment: string) => ShapeNode[] | undefined;
}>();
const emit = defineEmits<{ change: [trees: Trees] }>();
defineSlots<{
  actions?(): unknown;
  default?(): unknown;
  settings?(): unknown;
  drawing(props: { segment: string }): unknown;
}>();

const list = useTemplateRef('list');
const picked = ref(0);

const segment = computed(() => props.segments[picked.value] ?? props.segments[0]);
const tree = computed(() => treeFor(props.trees, segment.value));
const outline = computed(() => outlineOf(tree.value));
const problems = computed(() => lineProblems(outline.value, props.items));
const notes = computed(() => nodesOf(props.valued?.(segment.value) ?? []).map(lambdaLabel));
const missing = computed(() => missingItems(outline.value, props.items));

const commands = useTreeCommands(
  () => outline.value,
  (line) => problems.value[line]?.blocks ?? false,
  change,
);

const destinations = computed<Action[]>(() => {
  const carried = carriedBy(outline.value, commands.selected);
  const nests = outline.value.flatMap(({ name, isNest }, line) =>
    isNest && !carried.has(line) ? [{ label: name, line }] : [],
  );
  return [...nests, { label: 'The top level', line: TOP }].map(({ label, line }) => ({
    label,
    run: () => andRefocus(commands.moveTo({ line, side: 'inside' })),
  }));
});
const moreActions = [
  { label: 'Import a tree…', run: importTree },
  {
    label: 'Save the tree…',
    run: () => saveFile('tree', 'json', `${JSON.stringify(props.trees, null, 2)}\n`),
  },
  {
    label: 'Start again with no nests',
    run: () => emit('change', flatTree(props.items)),
    divided: true,
  },
];

const keys: Record<string, (() => unknown) | undefined> = {
  'Alt+ArrowUp': () => commands.step('up'),
  'Alt+ArrowDown': () => commands.step('down'),
  'Alt+ArrowRight': () => commands.step('in'),
  'Alt+ArrowLeft': () => commands.step('out'),
  n: commands.addNest,
  N: commands.addNest,
  Enter: commands.rename,
  F2: commands.rename,
  Delete: commands.remove,
  Backspace: commands.remove,
};

function onKey(event: KeyboardEvent): Promise<void> | undefined {
  const run = keys[(event.altKey ? 'Alt+' : '') + event.key];
  if (!run || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  return andRefocus(run());
}

async function andRefocus(work: unknown): Promise<void> {
  await work;
  list.value?.focus();
}

function change(changed: Outline): void {
  emit('change', withTree(props.trees, segment.value, treeOf(changed)));
}

async function importTree(): Promise<void> {
  const file = await pickFile('.json,application/json');
  if (!file) return;
  const trees = parseTreeFile(await readText(file), file.name);
  emit('change', importedTrees(trees, props, file.name));
}
</script>

<template>
  <ResultCard title="Tree" hint="Put options that stand in for each other into one nest.">
    <template #actions><slot name="actions" /></template>
    <slot />
    <div class="row wrap">
      <ElButton :icon="Plus" @click="andRefocus(commands.addNest())">New nest</ElButton>
      <ActionMenu label="Move to" :actions="destinations" />
      <ElButton :disabled="!commands.onNest" @click="andRefocus(commands.rename())"
        >Rename</ElButton
      >
      <ElButton :disabled="!commands.canRemove" @click="andRefocus(commands.remove())">
        {{ commands.canRemove && !commands.onNest ? 'Remove' : 'Dissolve' }}
      </ElButton>
      <ActionMenu label="More" :actions="moreActions" />
      <span class="grow" />
      <SegmentPicker v-model="picked" :names="segments" />
    </div>
    <WarningList
      v-if="missing.length > 0"
      :warnings="[{ message: `The tree leaves out ${listQuoted(missing)}.` }]"
    >
      <template #remedy>
        <ElButton size="small" @click="change([...outline, ...outlineOf(flatTree(missing))])">
          Add at the top level
        </ElButton>
      </template>
    </WarningList>

    <div class="panes">
      <div class="stack">
        <TreeOutline
          ref="list"
          v-model="commands.selected"
          :outline
          :problems
          :notes
          @keydown="onKey"
          @drop="commands.moveTo"
          @open="andRefocus(commands.rename())"
        />
        <ElCheckbox
          v-if="segments.length > 1"
          :model-value="!Array.isArray(trees)"
          @update:model-value="emit('change', $event ? oneEach(trees, segments) : tree)"
        >
          A tree for each segment
        </ElCheckbox>
        <slot name="settings" />
        <p class="muted small">
          Drag, or press <kbd>Alt</kbd> with an arrow key. <kbd>Shift</kbd> selects several,
          <kbd>N</kbd> nests them, <kbd>F2</kbd> renames and <kbd>Delete</kbd> dissolves.
        </p>
        <p class="visually-hidden" role="status">{{ commands.announcement }}</p>
      </div>
      <div><slot name="drawing" :segment /></div>
    </div>
  </ResultCard>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template-columns: minmax(240px, 2fr) minmax(0, 3fr);
  gap: 24px;
}

.panes :deep(.el-checkbox) {
  height: 20px;
}

kbd {
  padding: 0 4px;
  border: 1px solid var(--line-strong);
  border-radius: 4px;
  font: inherit;
}
</style>

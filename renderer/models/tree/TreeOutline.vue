<script setup lang="ts">
// The lines of a tree, to select and to drag. Only those in view are in the page.
import { Folder } from '@element-plus/icons-vue';
import { computed, ref, useId, useTemplateRef, watch } from 'vue';
import { range } from '#shared/support/numbers.ts';
import { carriedBy, parentsOf, TOP, type Outline, type Place } from './outline.ts';
import type { Problem } from './problems.ts';

const LINE_HEIGHT = 28;
const LINES_IN_VIEW = 13;
const SPARE_LINES = 12;

const props = defineProps<{
  outline: Outline;
  problems: (Problem | null)[];
  notes: (string | undefined)[];
}>();
const emit = defineEmits<{ drop: [place: Place]; open: [] }>();
/** The last is the one that the keyboard is on. */
const selected = defineModel<number[]>({ required: true });

const id = useId();
const element = useTemplateRef('element');
const scrolledLines = ref(0);
const isDragging = ref(false);
const target = ref<Place | null>(null);

const current = computed(() => selected.value.at(-1) ?? 0);
const parents = computed(() => parentsOf(props.outline));
const siblings = computed(() => Map.groupBy(parents.value.keys(), (line) => parents.value[line]));
const shown = computed(() =>
  range(props.outline.length).filter(
    (line) =>
      line === current.value ||
      (line >= scrolledLines.value - SPARE_LINES &&
        line < scrolledLines.value + LINES_IN_VIEW + SPARE_LINES),
  ),
);

watch(
  selected,
  () => document.getElementById(`${id}-${current.value}`)?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
defineExpose({ focus: () => element.value?.focus({ preventScroll: true }) });

/** Shift takes in a stretch of lines, and Ctrl or ⌘ one more. */
function select(line: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  const others = selected.value.filter((other) => other !== line);
  const from = selected.value.at(0) ?? line;
  if (shiftKey) {
    selected.value = range(Math.abs(line - from) + 1).map(
      (at) => from + at * Math.sign(line - from),
    );
  } else if (!ctrlKey && !metaKey) selected.value = [line];
  else selected.value = others.length < selected.value.length ? others : [...others, line];
}

function onKey(event: KeyboardEvent): void {
  const [line, last] = [current.value, props.outline.length - 1];
  const lines: Record<string, number | undefined> = {
    ArrowUp: line - 1,
    ArrowDown: line + 1,
    ArrowLeft: parents.value[line] === TOP ? line : parents.value[line],
    ArrowRight: siblings.value.get(line)?.[0] ?? line,
    PageUp: line - LINES_IN_VIEW,
    PageDown: line + LINES_IN_VIEW,
    Home: 0,
    End: last,
  };
  const next = lines[event.key];
  if (next === undefined || event.altKey || last < 0) return;
  event.preventDefault();
  select(Math.max(0, Math.min(last, next)), event);
}

function startDrag(line: number, { dataTransfer }: DragEvent): void {
  if (!selected.value.includes(line)) selected.value = [line];
  dataTransfer?.setData('application/x-tree-line', String(line));
  isDragging.value = true;
}

/** The middle of a nest takes things in, and the space below the last line is the top level. */
function placeAt({ clientY }: DragEvent, list: HTMLElement): Place {
  const position = (clientY - list.getBoundingClientRect().top + list.scrollTop) / LINE_HEIGHT;
  const line = Math.max(0, Math.floor(position));
  if (line >= props.outline.length) return { line: TOP, side: 'inside' };
  if (props.outline[line].isNest)
    return { line, side: position - line < 0.3 ? 'before' : 'inside' };
  return { line, side: position - line < 0.5 ? 'before' : 'after' };
}

function onDragOver(event: DragEvent): void {
  if (!isDragging.value || !element.value) return;
  const place = placeAt(event, element.value);
  target.value = carriedBy(props.outline, selected.value).has(place.line) ? null : place;
  if (target.value) event.preventDefault();
}

function endDrag(dropped: boolean): void {
  if (dropped && target.value) emit('drop', target.value);
  [isDragging.value, target.value] = [false, null];
}
</script>

<template>
  <div
    ref="element"
    class="outline"
    :class="{ inside: target?.line === TOP }"
    role="tree"
    aria-label="Tree"
    aria-multiselectable="true"
    tabindex="0"
    :aria-activedescendant="outline[current] && `${id}-${current}`"
    :style="{ height: `${Math.min(outline.length + 1, LINES_IN_VIEW) * LINE_HEIGHT + 2}px` }"
    @scroll.passive="scrolledLines = Math.floor((element?.scrollTop ?? 0) / LINE_HEIGHT)"
    @keydown="onKey"
    @dragenter="onDragOver"
    @dragover="onDragOver"
    @drop.prevent="endDrag(true)"
    @dragend="endDrag(false)"
  >
    <div role="none" :style="{ height: `${(outline.length + 1) * LINE_HEIGHT}px` }" />
    <div
      v-for="line in shown"
      :id="`${id}-${line}`"
      :key="line"
      class="line row"
      :class="[target?.line === line && target.side, { current: line === current }]"
      role="treeitem"
      draggable="true"
      :aria-level="outline[line].depth + 1"
      :aria-posinset="(siblings.get(parents[line])?.indexOf(line) ?? 0) + 1"
      :aria-setsize="siblings.get(parents[line])?.length"
      :aria-expanded="outline[line].isNest || undefined"
      :aria-selected="selected.includes(line)"
      :style="{
        top: `${line * LINE_HEIGHT}px`,
        height: `${LINE_HEIGHT}px`,
        paddingLeft: `${10 + 22 * Math.min(outline[line].depth, 8)}px`,
      }"
      @click="select(line, $event)"
      @dblclick="emit('open')"
      @dragstart="startDrag(line, $event)"
    >
      <Folder v-if="outline[line].isNest" class="mark" aria-hidden="true" />
      <span v-else class="mark dot" />
      <span class="clipped" :title="outline[line].name">{{ outline[line].name }}</span>
      <span v-if="notes[line]" class="badge">{{ notes[line] }}</span>
      <span v-if="problems[line]" class="badge" :class="problems[line].blocks ? 'bad' : 'warn'">
        {{ problems[line].text }}
      </span>
    </div>
  </div>
</template>

<style scoped>
.outline {
  position: relative;
  border: 1px solid var(--line-strong);
  border-radius: 6px;
  overflow-y: auto;
  user-select: none;
}

.line {
  position: absolute;
  inset-inline: 0;
  padding-right: 8px;
  cursor: grab;
}

.line:hover {
  background: var(--sunken);
}

.line[aria-selected='true'] {
  background: var(--accent-soft);
}

.line[aria-expanded] > .clipped {
  font-weight: 600;
}

.outline:focus-visible .current {
  box-shadow: inset 3px 0 var(--accent);
}

.mark {
  flex: none;
  width: 15px;
  height: 15px;
  color: var(--accent);
}

.dot {
  background: radial-gradient(circle, var(--muted) 2px, transparent 2.5px);
}

.before {
  box-shadow: inset 0 2px var(--accent);
}

.after {
  box-shadow: inset 0 -2px var(--accent);
}

.inside {
  box-shadow: inset 0 0 0 2px var(--accent);
}
</style>

<script setup lang="ts">
import { ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import type { Assessment } from '#shared/advice/assessment.ts';
import type { Problem } from '#shared/optimization/problem.ts';
import { contributionColumns } from '#shared/presentation/report/columns.ts';
import DataTable from '../common/DataTable.vue';
import ResultCard from '../common/ResultCard.vue';
import { toggled } from './sets.ts';

const props = defineProps<{
  items: string[];
  advised: string[] | null;
  extras: string[];
  problem: Problem;
  assessment: Assessment;
}>();
const emit = defineEmits<{ pick: [extras: string[]] }>();

const MOST_WITHOUT_SEARCH = 30;

const search = ref('');
const others = computed(() => {
  // Today's options and the answer's come first, where a long list cannot hide them. A switch moves nothing.
  const ordered = new Set([
    ...(props.problem.current ?? []),
    ...(props.advised ?? []),
    ...props.items,
  ]);
  return [...ordered].filter((item) => !props.problem.base.includes(item));
});
const found = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  return others.value.filter((item) => item.toLowerCase().includes(wanted));
});
const offered = computed(() => new Set(props.extras));

/** Hundreds of switches are one stop for Tab, and the arrow keys move among them. */
const focused = ref('');
const tabStop = computed(() =>
  found.value.includes(focused.value) ? focused.value : found.value[0],
);

function moveFocus(event: KeyboardEvent): void {
  if (!event.key.startsWith('Arrow')) return;
  event.preventDefault();
  const { nextElementSibling, previousElementSibling } = event.target as Element;
  const forward = event.key === 'ArrowRight' || event.key === 'ArrowDown';
  ((forward ? nextElementSibling : previousElementSibling) as HTMLElement | null)?.focus();
}

function toggle(item: string): void {
  emit('pick', toggled(props.extras, item));
}
</script>

<template>
  <ResultCard title="What if" hint="Switch an option on or off, and every number follows.">
    <template v-if="others.length > MOST_WITHOUT_SEARCH || search" #actions>
      <ElInput
        v-model="search"
        class="search"
        size="small"
        aria-label="Find an option"
        placeholder="Find an option"
      />
    </template>
    <div
      class="switches row wrap"
      role="toolbar"
      aria-label="Options on offer"
      @keydown="moveFocus"
    >
      <button
        v-for="item in found"
        :key="item"
        v-memo="[offered.has(item), item === tabStop]"
        type="button"
        role="switch"
        class="clipped"
        :title="item"
        :aria-checked="offered.has(item)"
        :tabindex="item === tabStop ? 0 : -1"
        @focus="focused = item"
        @click="toggle(item)"
      >
        {{ item }}
      </button>
      <p v-if="found.length === 0" class="muted">
        {{ search ? 'No option has that name.' : 'Every option is a base option.' }}
      </p>
    </div>
    <DataTable
      v-if="assessment.contributions.length > 0"
      label="Contributions"
      :columns="contributionColumns(problem)"
      :rows="assessment.contributions"
      :visible-rows="6"
    />
  </ResultCard>
</template>

<style scoped>
.search {
  width: 160px;
}

.switches {
  gap: 6px;
  max-height: 186px;
  margin: -3px;
  padding: 3px;
  overflow-y: auto;
}

button {
  max-width: 100%;
  padding: 3px 12px;
  border: 1px solid var(--line-strong);
  border-radius: 99px;
  background: none;
  color: var(--text);
  font: inherit;
  cursor: pointer;
}

button:hover {
  border-color: var(--accent);
}

button[aria-checked='true'] {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
</style>

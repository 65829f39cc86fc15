<script setup lang="ts">
import { Search } from '@element-plus/icons-vue';
import { ElInput, ElSegmented } from 'element-plus';
import type { RunSummary } from '#shared/api/records.ts';
import { formatValues } from '#shared/advice/headline.ts';
import { describeLimits } from '#shared/advice/words.ts';
import { goalOf } from '#shared/goals/index.ts';
import { formatDate, titleOf } from '#shared/presentation/report/facts.ts';
import { countOf } from '#shared/support/text.ts';
import StatusBadge from '../result/StatusBadge.vue';
import { useRuns, type Opened } from './store.ts';
import WorkEntry from './WorkEntry.vue';

const runs = useRuns();
const lists = [
  { value: 'run', label: 'Runs' },
  { value: 'sweep', label: 'Sweeps' },
];

function isOpen(kind: Opened['kind'], id: number): boolean {
  return runs.compared.length < 2 && runs.opened?.kind === kind && runs.opened.id === id;
}

function outcomeOf({ id, problem, result: { baseline, value } }: RunSummary): string {
  if (value === null) return `Run ${id}`;
  const format = formatValues([baseline, value], goalOf(problem).words, true);
  return `Run ${id} · ${format(baseline, 'bare')} → ${format(value, 'bare')}`;
}
</script>

<template>
  <div class="filters stack">
    <ElSegmented v-model="runs.list" :options="lists" block aria-label="List" />
    <ElInput
      v-if="runs.list === 'run'"
      v-model="runs.search"
      type="search"
      aria-label="Search runs"
      placeholder="Search names, notes, options"
      :maxlength="500"
      :prefix-icon="Search"
    />
  </div>
  <p
    v-if="runs.list === 'run' && runs.search && runs.found?.total === 0"
    class="none muted"
    role="status"
  >
    No run matches.
  </p>
  <ul v-else-if="runs.list === 'run'" aria-label="Runs">
    <WorkEntry
      v-for="run in runs.found?.runs"
      :key="run.id"
      :title="titleOf(run)"
      :source="[run.modelName, ...describeLimits(run.problem.constraints)].join(', ')"
      :outcome="outcomeOf(run)"
      :current="isOpen('run', run.id)"
      @open="runs.open('run', run.id)"
    >
      <template #check>
        <input
          type="checkbox"
          title="Compare"
          :aria-label="`Compare run ${run.id}`"
          :checked="runs.compared.some(({ id }) => id === run.id)"
          @change="runs.toggleCompared(run)"
        />
      </template>
      <StatusBadge :result="run.result" :running="run.running" />
    </WorkEntry>
  </ul>
  <ul v-else aria-label="Sweeps">
    <WorkEntry
      v-for="sweep in runs.sweeps"
      :key="sweep.id"
      :title="sweep.name"
      :source="sweep.modelName"
      :outcome="formatDate(sweep.createdAt)"
      :current="isOpen('sweep', sweep.id)"
      @open="runs.open('sweep', sweep.id)"
    >
      <span class="badge">{{ countOf(sweep.answered, 'run') }}</span>
    </WorkEntry>
  </ul>
</template>

<style scoped>
.filters {
  position: sticky;
  top: 0;
  z-index: 1;
  gap: 8px;
  padding: 12px 20px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.none {
  padding: 12px 20px;
}

ul {
  padding: 0;
}

input {
  margin: 0;
  accent-color: var(--accent);
}
</style>

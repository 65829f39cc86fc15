<script setup lang="ts">
import { Search } from '@element-plus/icons-vue';
import { ElInput, ElSegmented } from 'element-plus';
import type { RunSummary } from '#shared/api/records.ts';
import { formatValues } from '#shared/advice/headline.ts';
import { describeLimits } from '#shared/advice/words.ts';
import { goalOf } from '#shared/goals/index.ts';
import { restsOnUnidentified } from '#shared/models/identified.ts';
import { formatDate, titleOf } from '#shared/presentation/report/facts.ts';
import { describeChange } from '#shared/presentation/compared-runs.ts';
import { countOf, formatCount } from '#shared/support/text.ts';
import UnidentifiedBadge from '../common/UnidentifiedBadge.vue';
import StatusBadge from '../result/StatusBadge.vue';
import { useRuns, type Opened } from './store.ts';
import WorkEntry from './WorkEntry.vue';

const MOST_NAMED = 2;

const runs = useRuns();
const lists = [
  { value: 'run', label: 'Runs' },
  { value: 'sweep', label: 'Sweeps' },
];

function isOpen(kind: Opened['kind'], id: number): boolean {
  return runs.compared.length < 2 && runs.opened?.kind === kind && runs.opened.id === id;
}

/** What was advised tells runs apart sooner than what they rest on. */
function sourceOf({ modelName, problem, result }: RunSummary): string {
  const source = [modelName, ...describeLimits(problem.constraints)].join(', ');
  return result.added === null ? source : `${describeChange(result, MOST_NAMED)} · ${source}`;
}

function outcomeOf({ number, problem, result }: RunSummary): string {
  const { baseline, value } = result;
  if (value === null) return `Run ${number}`;
  const format = formatValues([baseline, value], goalOf(problem).words, true);
  return `Run ${number} · ${format(baseline, 'bare')} → ${format(value, 'bare')}`;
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
      :source="sourceOf(run)"
      :outcome="outcomeOf(run)"
      :current="isOpen('run', run.id)"
      @open="runs.open('run', run.id)"
    >
      <template #check>
        <input
          type="checkbox"
          title="Compare"
          :aria-label="`Compare run ${run.number}`"
          :checked="runs.compared.some(({ id }) => id === run.id)"
          @change="runs.toggleCompared(run)"
        />
      </template>
      <UnidentifiedBadge v-if="!run.running && restsOnUnidentified(run.result)" />
      <StatusBadge v-else :result="run.result" :running="run.running" />
    </WorkEntry>
  </ul>
  <ul v-else aria-label="Sweeps">
    <WorkEntry
      v-for="sweep in runs.sweeps"
      :key="sweep.id"
      :title="sweep.name"
      :source="[sweep.modelName, ...describeLimits(sweep.plan.constraints)].join(', ')"
      :outcome="formatDate(sweep.createdAt)"
      :current="isOpen('sweep', sweep.id)"
      @open="runs.open('sweep', sweep.id)"
    >
      <span v-if="sweep.answered < sweep.planned" class="badge" :class="{ warn: !sweep.running }">
        {{ sweep.running ? 'At' : 'Stopped at' }} {{ formatCount(sweep.answered) }} of
        {{ formatCount(sweep.planned) }}
      </span>
      <span v-else class="badge">{{ countOf(sweep.answered, 'result') }}</span>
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

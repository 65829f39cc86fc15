<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { RunSummary } from '#shared/api/records.ts';
import { compareRuns } from '#shared/presentation/compared-runs.ts';
import { titleOf } from '#shared/presentation/report/facts.ts';
import ResultCard from '../common/ResultCard.vue';
import { useRevisions } from '../models/revisions.ts';
import { useRuns } from './store.ts';

const props = defineProps<{ runs: RunSummary[] }>();
const store = useRuns();
const revisions = useRevisions(() => props.runs.map(({ revisionId }) => revisionId));

/** A run joins once its model has come. */
const shown = computed(() =>
  props.runs.flatMap((run) => {
    const revision = revisions.value.get(run.revisionId);
    return revision ? [{ run, model: revision.model }] : [];
  }),
);
const sections = computed(() => compareRuns(shown.value));
</script>

<template>
  <ResultCard title="Side by side" hint="What differs is marked.">
    <template #actions><ElButton @click="store.compared = []">Stop comparing</ElButton></template>
    <div class="scroller" tabindex="0" role="group" aria-label="Compared runs">
      <table v-if="shown.length > 0" aria-label="Compared runs">
        <thead>
          <tr>
            <td />
            <th
              v-for="{ run } in shown"
              :key="run.id"
              scope="col"
              :style="{ width: `${100 / runs.length}%` }"
            >
              <ElButton link type="primary" @click="store.open('run', run.id)"
                >Run {{ run.number }}</ElButton
              >
              <p>{{ titleOf(run) }}</p>
            </th>
          </tr>
        </thead>
        <tbody v-for="{ title, rows } in sections" :key="title">
          <tr>
            <th class="section" scope="rowgroup" :colspan="shown.length + 1">{{ title }}</th>
          </tr>
          <tr v-for="{ label, values, differs } in rows" :key="label" :class="{ differs }">
            <th scope="row" class="muted">{{ label }}</th>
            <td v-for="(value, index) in values" :key="index">{{ value }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </ResultCard>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}

table {
  width: 100%;
  border-collapse: collapse;
}

th,
td {
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}

thead th {
  min-width: 200px;
  font-weight: 600;
}

tbody th {
  font-weight: 400;
  white-space: nowrap;
}

tbody .section {
  padding-top: 14px;
  border-bottom-color: var(--line-strong);
  font-weight: 600;
}

.differs {
  background: var(--accent-soft);
}
</style>

<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { RunSummary } from '#shared/api/records.ts';
import { describeSet, scaleOf, statusLabels, valueText } from '#shared/advice/words.ts';
import {
  methodFacts,
  questionFacts,
  titleOf,
  type Facts,
} from '#shared/presentation/report/facts.ts';
import ResultCard from '../common/ResultCard.vue';
import { useRuns } from './store.ts';

const props = defineProps<{ runs: RunSummary[] }>();
const store = useRuns();

function factsOf(run: RunSummary): Facts {
  const scale = scaleOf(run.problem);
  const { added, removed, baseline, value, status, solver, warnings } = run.result;
  const change = `${valueText(scale, baseline)} → ${value === null ? 'no answer' : valueText(scale, value)}`;
  return [
    ...props.runs.map(({ problem }): Facts[number] => {
      const measure = scaleOf(problem).label;
      return [measure, measure === scale.label ? change : '—'];
    }),
    ['Add', describeSet(added)],
    ...(removed?.length ? ([['Drop', describeSet(removed)]] satisfies Facts) : []),
    ['Status', solver === 'manual' ? 'Your pick' : statusLabels[status]],
    ['Warnings', warnings.map(({ code }) => code.replaceAll('-', ' ')).join(', ') || 'None'],
    ['Model', `${run.modelName}, revision ${run.revision}`],
    ...questionFacts(run),
    ...methodFacts(run),
    ['Notes', run.notes || '—'],
  ];
}

const rows = computed(() => {
  const facts = props.runs.map((run) => new Map(factsOf(run)));
  return [...new Set(facts.flatMap((each) => [...each.keys()]))].map((label) => {
    const values = facts.map((each) => each.get(label) ?? '—');
    return { label, values, differs: new Set(values).size > 1 };
  });
});
</script>

<template>
  <ResultCard title="Side by side" hint="What differs is marked.">
    <template #actions><ElButton @click="store.compared = []">Stop comparing</ElButton></template>
    <div class="scroller" tabindex="0" role="group" aria-label="Compared runs">
      <table aria-label="Compared runs">
        <thead>
          <tr>
            <td />
            <th
              v-for="run in runs"
              :key="run.id"
              scope="col"
              :style="{ width: `${100 / runs.length}%` }"
            >
              <ElButton link type="primary" @click="store.open('run', run.id)"
                >Run {{ run.id }}</ElButton
              >
              <p>{{ titleOf(run) }}</p>
            </th>
          </tr>
        </thead>
        <tbody>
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

.differs {
  background: var(--accent-soft);
}
</style>

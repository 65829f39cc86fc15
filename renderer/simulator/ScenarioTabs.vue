<script setup lang="ts">
// The scenarios side by side, each with the figure that matters most. One of them is being edited.
import { Plus } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, nextTick, useTemplateRef } from 'vue';
import { earningsLabel, marked, moneyUnit, SHARE } from '#shared/presentation/scenarios/words.ts';
import type { Compared } from '#shared/simulator/simulator.ts';
import { forecastsIn } from '#shared/simulator/study.ts';
import { countOf } from '#shared/support/text.ts';
import { useScenarios } from './store.ts';

const props = defineProps<{ compared: Compared[] }>();

const store = useScenarios();
const list = useTemplateRef('list');
const money = computed(() => moneyUnit(forecastsIn(props.compared)));

function summaryOf(name: string): string {
  const found = props.compared.find((each) => each.name === name);
  if (!found) return '…';
  if ('failure' in found) return 'No shares';
  const { ownShare, revenue } = found.market;
  if (!ownShare) return `${countOf(found.menu.length, 'option')} on offer`;
  const earned =
    revenue && `${earningsLabel([found])} ${marked(money.value.value(revenue.value), revenue)}`;
  return [`Your share ${marked(SHARE.value(ownShare.value), ownShare)}`, earned]
    .filter(Boolean)
    .join(' · ');
}

async function step(by: number): Promise<void> {
  const { length } = store.set.scenarios;
  store.picked = (store.selected + by + length) % length;
  await nextTick();
  list.value?.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
}

function addCopy(): void {
  store.add([{ ...store.scenario, name: `Scenario ${store.set.scenarios.length + 1}` }]);
}
</script>

<template>
  <div class="row">
    <div
      ref="list"
      class="tabs row"
      role="tablist"
      aria-label="Scenarios"
      @keydown.left.prevent="step(-1)"
      @keydown.right.prevent="step(1)"
    >
      <button
        v-for="({ name }, place) in store.set.scenarios"
        :key="place"
        type="button"
        role="tab"
        :aria-selected="place === store.selected"
        :tabindex="place === store.selected ? 0 : -1"
        @click="store.picked = place"
      >
        <span class="row">
          <strong class="clipped" :title="name">{{ name }}</strong>
          <span v-if="place === store.set.reference" class="badge">Reference</span>
        </span>
        <span class="muted small">{{ summaryOf(name) }}</span>
      </button>
    </div>
    <ElButton :icon="Plus" text title="Starts as a copy of this one" @click="addCopy">
      New scenario
    </ElButton>
  </div>
</template>

<style scoped>
.tabs {
  overflow-x: auto;
}

[role='tab'] {
  display: grid;
  flex: none;
  grid-template: 22px auto / minmax(0, 1fr);
  min-width: 170px;
  max-width: 280px;
  padding: 6px 14px 8px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  color: var(--text);
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  text-align: left;
  cursor: pointer;
  outline-offset: -3px;
}

[aria-selected='true'] {
  border-color: var(--accent);
  background: var(--accent-soft);
}

strong {
  font-weight: 600;
}
</style>

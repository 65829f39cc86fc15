<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import { describePredicted } from '#shared/population/caveats.ts';
import { formulaIn } from '#shared/population/formula.ts';
import { describeDoubt, headlineOf, isInDoubt } from '#shared/presentation/scenarios/words.ts';
import { forecastsIn } from '#shared/simulator/study.ts';
import FailedState from '../common/FailedState.vue';
import UnidentifiedBadge from '../common/UnidentifiedBadge.vue';
import WarningList from '../common/WarningList.vue';
import { useCalculation } from './calculation.ts';
import { useCrossing } from './crossing.ts';
import FlowCard from './FlowCard.vue';
import ScenarioCard from './ScenarioCard.vue';
import ScenarioTabs from './ScenarioTabs.vue';
import SensitivityCard from './SensitivityCard.vue';
import SideBySideCard from './SideBySideCard.vue';
import { useScenarios } from './store.ts';

const props = defineProps<{ model: ChoiceModel }>();

const [store, crossing] = [useScenarios(), useCrossing()];
const calculation = useCalculation(
  () => props.model,
  () => ({ kind: 'compare' as const, set: store.set, withIntervals: false }),
);

const compared = computed(() => calculation.found?.output ?? []);
const forecasts = computed(() => forecastsIn(compared.value));
const own = computed(() => compared.value.find(({ name }) => name === store.scenario.name));
const forecast = computed(() => (own.value && !('failure' in own.value) ? own.value : undefined));
const failure = computed(
  () => calculation.failure ?? (own.value && 'failure' in own.value ? own.value.failure : null),
);
const reference = computed(() => {
  const { scenarios, reference: place } = calculation.found?.work.set ?? store.set;
  return scenarios[place].name;
});
</script>

<template>
  <ScenarioTabs :compared />
  <FailedState v-if="failure" title="This scenario has no shares" :failure />
  <section v-else class="headline row" aria-label="Forecast" :aria-busy="!!calculation.awaits">
    <div class="grow">
      <p class="lead" aria-live="polite">
        {{ forecast ? headlineOf(forecast, reference) : 'Working out the shares…' }}
      </p>
      <p class="muted">
        <UnidentifiedBadge v-if="forecast && isInDoubt(forecast)" />
        {{ forecast && `${describeDoubt(forecast)} ${describePredicted(forecast)}` }}
        <span v-if="calculation.awaits === 'intervals'">Intervals follow…</span>
      </p>
    </div>
    <ElButton type="primary" @click="crossing.search">Search from here</ElButton>
  </section>
  <ScenarioCard :model :forecast />
  <WarningList :warnings="forecast?.warnings ?? []" />
  <FlowCard v-if="forecast?.market.shares[0].change" :forecast :reference />
  <SideBySideCard v-if="forecasts.length > 0" class="far" :model :forecasts :forecast :reference />
  <SensitivityCard v-if="formulaIn(model).columns.length > 0 && !failure" class="far" :model />
</template>

<style scoped>
/* Room for two lines, so that the grid does not move when the shares arrive. */
.headline {
  gap: 16px;
  min-height: 48px;
  margin-block: -4px;
}

/* Out of view while the grid is edited, and then not drawn. */
.far {
  content-visibility: auto;
  contain-intrinsic-size: auto 400px;
  flex: none;
}
</style>

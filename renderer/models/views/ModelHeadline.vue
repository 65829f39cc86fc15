<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { describePenalty } from '#shared/presentation/fit/sentences.ts';
import { formatCount } from '#shared/support/text.ts';
import ResultCard from '../../common/ResultCard.vue';
import StatList from '../../common/StatList.vue';
import WarningList from '../../common/WarningList.vue';
import { formatStatistic, headline } from '../wording.ts';

const FIRST_WARNINGS = 3;

const props = defineProps<{ revision: ModelRevision }>();
const showsAll = ref(false);

const fit = computed(() => props.revision.model.fit);
const penalty = computed(() => fit.value && describePenalty(fit.value));
const warnings = computed(() => fit.value?.warnings ?? []);
const stats = computed(() => {
  if (!fit.value) return [];
  const { logLikelihood, rhoSquared, parameters, aic, bic } = fit.value;
  return [
    { label: 'Log-likelihood', value: formatStatistic(logLikelihood) },
    { label: 'ρ²', value: rhoSquared.toFixed(3) },
    { label: 'Parameters', value: formatCount(parameters) },
    { label: 'AIC', value: formatStatistic(aic) },
    { label: 'BIC', value: formatStatistic(bic) },
  ];
});
</script>

<template>
  <ResultCard>
    <p class="lead">{{ headline(revision.model) }}</p>
    <div v-if="fit" class="row">
      <StatList class="grow" :stats />
      <span class="badge" :class="fit.converged ? 'good' : 'warn'">
        {{ fit.converged ? 'Converged' : 'Did not converge' }}
      </span>
    </div>
    <p v-else class="muted">
      Its parameters were given, not fitted here, so they have no standard errors.
    </p>
    <p v-if="penalty" class="muted small">{{ penalty }}</p>
    <WarningList :warnings="showsAll ? warnings : warnings.slice(0, FIRST_WARNINGS)" />
    <div v-if="warnings.length > FIRST_WARNINGS">
      <ElButton link type="primary" @click="showsAll = !showsAll">
        {{ showsAll ? 'Show fewer warnings' : `Show all ${warnings.length} warnings` }}
      </ElButton>
    </div>
  </ResultCard>
</template>

<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, shallowRef, watch } from 'vue';
import type { Dataset, ModelRevision } from '#shared/api/records.ts';
import { listQuoted } from '#shared/support/text.ts';
import WarningList from '../common/WarningList.vue';
import { isStale } from '../models/staleness.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation } from '../shell/navigation.ts';

const MOST_NAMED = 4;

const props = defineProps<{ revision: ModelRevision }>();
const [library, navigation] = [useLibrary(), useNavigation()];
const dataset = shallowRef<Dataset | null>(null);

watch(
  [() => props.revision.datasetId, () => library.changes, () => navigation.screen],
  async ([id], _, onCleanup) => {
    let isCurrent = true;
    onCleanup(() => (isCurrent = false));
    const isThere = id !== null && library.datasets.some((other) => other.id === id);
    const found = isThere ? await call('datasets.get', { id }).catch(() => null) : null;
    if (isCurrent) dataset.value = found;
  },
  { immediate: true },
);

const warnings = computed(() => {
  if (!dataset.value || !isStale(props.revision, dataset.value)) return [];
  const { model, recipe } = props.revision;
  const [then, now] = [model.segments, dataset.value.profile.segments].map((segments) =>
    listQuoted(
      segments.map(({ name }) => name),
      MOST_NAMED,
    ),
  );
  const change =
    then === now || recipe?.settings.classes
      ? ''
      : ` It answers for ${then}, and the data now has ${now}.`;
  return [{ message: `The data has been read differently since this model was fitted.${change}` }];
});
</script>

<template>
  <WarningList :warnings>
    <template #remedy>
      <ElButton
        size="small"
        @click="navigation.go('models', { action: 'open', revisionId: revision.revisionId })"
      >
        Refit it in Models
      </ElButton>
    </template>
  </WarningList>
</template>

<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { layoutNames, type LayoutName } from '#shared/data/options.ts';
import SelectField from '../../common/SelectField.vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import { cleared, layouts } from '../roles.ts';
import { useData } from '../store.ts';
import AbsenceEditor from './AbsenceEditor.vue';
import AvailabilityEditor from './AvailabilityEditor.vue';
import RoleField from './RoleField.vue';

const data = useData();
const options = layoutNames.map((value) => ({ value, label: layouts[value].label }));

const roles = computed(() => {
  const { layout } = data.draft;
  return layout ? layouts[layout].roles.filter(({ when }) => when?.(data.draft) ?? true) : [];
});

function setLayout(layout: LayoutName | undefined): Promise<void> {
  return data.change({ ...cleared(), layout });
}
</script>

<template>
  <SettingsGroup title="Layout and roles">
    <SelectField
      label="Layout"
      placeholder="To be guessed"
      :options
      :model-value="data.draft.layout"
      @update:model-value="setLayout"
    />
    <RoleField v-for="role in roles" :key="`${data.draft.layout} ${role.key}`" :role />
    <AvailabilityEditor v-if="data.draft.layout === 'wide'" />
    <AbsenceEditor />
    <div v-if="data.draft.layout">
      <ElButton size="small" @click="setLayout(undefined)">Guess again</ElButton>
    </div>
  </SettingsGroup>
</template>

<script setup lang="ts">
import { computed } from 'vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import { weightRoles } from '../roles.ts';
import { useData } from '../store.ts';
import ComputeSettings from './ComputeSettings.vue';
import FileSettings from './FileSettings.vue';
import FilterSettings from './FilterSettings.vue';
import ItemSettings from './ItemSettings.vue';
import LayoutSettings from './LayoutSettings.vue';
import RoleField from './RoleField.vue';
import SegmentSettings from './SegmentSettings.vue';

const data = useData();
const weights = computed(() =>
  weightRoles.flatMap(({ key }) => data.draft[key]?.toString() ?? []).join(', '),
);
</script>

<template>
  <template v-if="data.table">
    <SegmentSettings v-if="data.dataset" />
    <LayoutSettings />
    <ItemSettings />
    <ComputeSettings />
    <FilterSettings />
    <SettingsGroup title="Weights and people" :summary="weights || 'None'" collapsed>
      <RoleField v-for="role in weightRoles" :key="role.key" :role />
    </SettingsGroup>
  </template>
  <FileSettings />
</template>

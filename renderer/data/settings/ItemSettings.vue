<script setup lang="ts">
import { ElButton, ElInputNumber } from 'element-plus';
import { computed, ref } from 'vue';
import { countOf } from '#shared/support/text.ts';
import FormField from '../../common/FormField.vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import TextField from '../../common/TextField.vue';
import { useData } from '../store.ts';
import ItemDialog from './ItemDialog.vue';

const thresholds = [
  { key: 'minChosen', label: 'Rare if chosen fewer times than' },
  { key: 'minOffered', label: 'Rare if offered fewer times than' },
] as const;

const data = useData();
const editing = ref(false);
const profile = computed(() => data.dataset?.profile);
</script>

<template>
  <SettingsGroup
    v-if="profile"
    title="Options"
    :summary="countOf(profile.items.length, 'option')"
    collapsed
  >
    <ElButton @click="editing = true">Rename, merge or drop…</ElButton>
    <FormField v-for="{ key, label } in thresholds" :key v-slot="{ id }" :label>
      <ElInputNumber
        :id
        :model-value="data.draft[key] ?? 0"
        :min="0"
        @change="data.change({ [key]: $event || undefined })"
      />
    </FormField>
    <TextField
      label="Merge rare options under the name"
      placeholder="None: drop them"
      :model-value="data.draft.mergeRareAs ?? ''"
      @update:model-value="data.change({ mergeRareAs: $event.trim() || undefined })"
    />
    <ItemDialog v-if="editing" :items="profile.sourceItems" @closed="editing = false" />
  </SettingsGroup>
</template>

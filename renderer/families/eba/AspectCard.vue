<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { EbaModel } from '#shared/families/eba/model.ts';
import DataTable from '#renderer/common/DataTable.vue';
import ResultCard from '#renderer/common/ResultCard.vue';

defineProps<{ model: EbaModel }>();
const emit = defineEmits<{ edit: [] }>();
</script>

<template>
  <ResultCard title="Aspects">
    <template #actions>
      <ElButton @click="emit('edit')">Edit the aspects</ElButton>
    </template>
    <DataTable
      label="Aspects of each option"
      :rows="Object.entries(model.aspects)"
      :columns="[
        { label: 'Option', value: ([item]) => item },
        { label: 'Aspects', value: ([, held]) => held.join(', '), fills: true },
      ]"
    />
  </ResultCard>
</template>

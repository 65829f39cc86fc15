<script setup lang="ts">
import { watchEffect } from 'vue';
import SelectField from '../common/SelectField.vue';

const props = defineProps<{ names: string[] }>();
const index = defineModel<number>({ required: true });

watchEffect(() => {
  if (index.value >= props.names.length) index.value = 0;
});
</script>

<template>
  <div v-if="names.length > 1" class="segment-picker">
    <SelectField
      v-model="index"
      inline
      label="Segment"
      :options="names.map((label, value) => ({ label, value }))"
    />
  </div>
</template>

<style scoped>
.segment-picker {
  flex: none;
  width: 250px;
}

.segment-picker :deep(.inline) {
  grid-template-columns: auto minmax(0, 1fr);
}
</style>

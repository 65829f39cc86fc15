<script setup lang="ts">
// Groups of which at most one is offered. An empty field at the end starts another.
import { computed } from 'vue';
import { optionsOf } from '../common/options.ts';
import SelectField from '../common/SelectField.vue';

const props = defineProps<{ items: string[]; groups: string[][] }>();
const emit = defineEmits<{ change: [groups: string[][]] }>();

const fields = computed(() => [...props.groups, []]);

function setGroup(place: number, group: string[]): void {
  emit(
    'change',
    fields.value.with(place, group).filter(({ length }) => length > 0),
  );
}
</script>

<template>
  <SelectField
    v-for="(group, place) in fields"
    :key="place"
    :label="place === 0 ? 'At most one of' : `At most one of (group ${place + 1})`"
    :placeholder="place === 0 ? 'Such as one product’s price levels' : 'Another group'"
    :options="optionsOf(items)"
    :model-value="group"
    @update:model-value="setGroup(place, $event)"
  />
</template>

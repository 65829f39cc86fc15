<script setup lang="ts">
// The quick way to put columns in the utility. The Utility tab has their other roles.
import { computed } from 'vue';
import type { Profile, TermColumn } from '#shared/data/profile.ts';
import {
  roleOf,
  rolesFor,
  termColumnsIn,
  withRoles,
  type Role,
} from '#shared/specification/roles.ts';
import { columnsOf } from '#shared/specification/specification.ts';
import { optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import { useFitForm } from '../settings/form.ts';

const props = defineProps<{ profile: Profile }>();
const form = useFitForm();

const columns = computed(() => termColumnsIn(props.profile));
const used = computed(() => columnsOf(form.specification));
const listed = computed(() =>
  columns.value.flatMap(({ name, of }) =>
    of === 'option' || used.value.includes(name) ? name : [],
  ),
);

function pick(names: string[]): void {
  const roleFor = (column: TermColumn): Role => {
    if (!names.includes(column.name)) return 'unused';
    const role = roleOf(form.specification, column);
    return role === 'unused' ? rolesFor(column)[1] : role;
  };
  form.change(withRoles(form.specification, columns.value, roleFor));
}
</script>

<template>
  <SelectField
    v-if="listed.length > 0"
    inline
    label="Attributes"
    placeholder="None"
    :options="optionsOf(listed)"
    :model-value="used"
    @update:model-value="pick"
  />
</template>

<script setup lang="ts">
import { ElOption, ElSelect } from 'element-plus';
import type { TermColumn } from '#shared/data/profile.ts';
import { roleOf, rolesFor, withRoles, type Role } from '#shared/specification/roles.ts';
import type { Specification } from '#shared/specification/specification.ts';
import { listNames } from '#shared/support/text.ts';

const roleLabels: Record<Role, string> = {
  unused: 'Not used',
  number: 'One coefficient',
  levels: 'One for each level',
  'number-by-option': 'One for each option',
  'levels-by-option': 'Each level and option',
};

const props = defineProps<{ columns: TermColumn[]; specification: Specification }>();
const emit = defineEmits<{ change: [Specification] }>();

/** A fit from the command line may have a role that the window would not suggest. */
function choicesFor(column: TermColumn): Set<Role> {
  return new Set([...rolesFor(column), roleOf(props.specification, column)]);
}

function setRole(changed: TermColumn, role: Role): void {
  const { specification, columns } = props;
  const roleFor = (column: TermColumn): Role =>
    column.name === changed.name ? role : roleOf(specification, column);
  emit('change', withRoles(specification, columns, roleFor));
}

function describe({ of, kind, levels }: TermColumn): string {
  const values = levels.length > 0 ? listNames(levels, 5) : kind === 'text' ? 'text' : 'numbers';
  return `Of the ${of}: ${values}`;
}
</script>

<template>
  <table aria-label="Roles of the columns">
    <thead class="visually-hidden">
      <tr>
        <th scope="col">Column</th>
        <th scope="col">Role</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="column in columns" :key="column.name">
        <th scope="row">
          <div class="clipped" :title="column.name">{{ column.name }}</div>
          <div class="clipped muted small" :title="describe(column)">{{ describe(column) }}</div>
        </th>
        <td :class="{ unused: roleOf(specification, column) === 'unused' }">
          <ElSelect
            :aria-label="`Role of ${column.name}`"
            :model-value="roleOf(specification, column)"
            :persistent="false"
            @update:model-value="setRole(column, $event)"
          >
            <ElOption
              v-for="role in choicesFor(column)"
              :key="role"
              :value="role"
              :label="roleLabels[role]"
            />
          </ElSelect>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 0;
}

tbody th,
td {
  padding: 5px 0;
  border-top: 1px solid var(--line);
}

tbody th {
  max-width: 0;
  padding-right: 12px;
  font-weight: 500;
  text-align: left;
}

th .muted {
  font-weight: 400;
}

td {
  width: 176px;
}

.unused {
  --el-text-color-regular: var(--muted);
}
</style>

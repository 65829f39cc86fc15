<script setup lang="ts">
// A button that opens a menu. The default slot replaces the button.
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import type { Component } from 'vue';

export interface Action {
  label: string;
  run: () => unknown;
  disabled?: boolean;
  /** A line above it. */
  divided?: boolean;
}

defineProps<{
  label: string;
  actions: Action[];
  /** With an icon, the button shows only that. */
  icon?: Component;
}>();
</script>

<template>
  <ElDropdown
    trigger="click"
    :persistent="false"
    @command="(index: number) => actions[index].run()"
  >
    <slot>
      <ElButton v-if="icon" class="icon-button" text :icon :aria-label="label" :title="label" />
      <ElButton v-else>{{ label }}</ElButton>
    </slot>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem
          v-for="(action, index) in actions"
          :key="index"
          :command="index"
          :disabled="action.disabled"
          :divided="action.divided"
        >
          {{ action.label }}
        </ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
</template>

<style scoped>
.icon-button {
  width: 28px;
  height: 28px;
  padding: 0;
  color: var(--muted);
  font-size: 15px;
}
</style>

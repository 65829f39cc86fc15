<script setup lang="ts">
import { Collection, FolderOpened, Reading } from '@element-plus/icons-vue';
import { computed } from 'vue';
import ActionMenu, { type Action } from '../common/ActionMenu.vue';
import logo from './logo.svg';
import { useNavigation } from './navigation.ts';
import { screenNames, screens } from './screens.ts';
import { useWorkspace } from './workspace.ts';

const navigation = useNavigation();
const workspace = useWorkspace();

const workspaceActions = computed<Action[]>(() => [
  { label: `Open now: ${workspace.info?.name}`, run: () => {}, disabled: true },
  { label: 'New workspace…', run: workspace.create, divided: true },
  { label: 'Open a workspace…', run: workspace.open },
  { label: 'Save a copy…', run: workspace.saveCopy },
  ...(workspace.info?.recent ?? []).map((path, index) => ({
    label: path,
    run: () => workspace.switchTo(path),
    divided: index === 0,
  })),
]);

function currentIf(screen: typeof navigation.screen): 'page' | undefined {
  return navigation.screen === screen ? 'page' : undefined;
}
</script>

<template>
  <nav class="rail" aria-label="Screens">
    <img class="logo" :src="logo" alt="Choicewright" width="30" height="30" />
    <button
      v-for="name in screenNames"
      :key="name"
      type="button"
      class="stop"
      :aria-current="currentIf(name)"
      @click="navigation.go(name)"
    >
      <component :is="screens[name].icon" aria-hidden="true" />
      {{ screens[name].label }}
    </button>
    <div class="grow" />
    <button
      type="button"
      class="stop"
      :aria-current="currentIf('welcome')"
      @click="navigation.screen = 'welcome'"
    >
      <Collection aria-hidden="true" />
      Samples
    </button>
    <ActionMenu label="Workspace" :actions="workspaceActions" placement="right-end">
      <button type="button" class="stop" :title="workspace.info?.path">
        <FolderOpened aria-hidden="true" />
        Workspace
      </button>
    </ActionMenu>
    <button type="button" class="stop" @click="navigation.helpTopic = 'start'">
      <Reading aria-hidden="true" />
      Help
    </button>
  </nav>
</template>

<style scoped>
.rail {
  display: flex;
  flex: none;
  flex-direction: column;
  align-items: center;
  gap: 4px;
  width: 84px;
  padding-bottom: 8px;
  overflow: hidden auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.logo {
  margin: 13px 0;
}

.stop {
  display: flex;
  flex: none;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 4px;
  width: 72px;
  height: 56px;
  padding: 0;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--muted);
  font-size: 11px;
  font-weight: 500;
  line-height: 1.3;
  cursor: pointer;
  outline-offset: -2px;
}

.stop svg {
  width: 20px;
  height: 20px;
}

.stop:hover {
  background: var(--sunken);
  color: var(--text);
}

.stop[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>

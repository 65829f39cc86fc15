<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import FailedState from '../common/FailedState.vue';
import { useTask } from '../common/task.ts';
import DropTarget from './DropTarget.vue';
import { useLibrary } from './library.ts';
import { useNavigation } from './navigation.ts';
import NavigationRail from './NavigationRail.vue';
import NoticeList from './NoticeList.vue';
import { screens } from './screens.ts';
import { useWorkspace } from './workspace.ts';

const navigation = useNavigation();
const library = useLibrary();
const workspace = useWorkspace();
const starting = useTask();
const ready = ref(false);

function start(): Promise<void> {
  return starting.run(async () => {
    await Promise.all([workspace.load(), library.refresh()]);
    if (library.datasets.length > 0) navigation.go('data');
    else if (library.models.length > 0) navigation.go('models');
    ready.value = true;
  });
}

void start();
</script>

<template>
  <div class="shell">
    <NavigationRail v-if="ready" />
    <main class="grow">
      <KeepAlive v-if="ready">
        <component
          :is="screens[navigation.screen === 'welcome' ? 'data' : navigation.screen].view"
        />
      </KeepAlive>
      <FailedState
        v-else-if="starting.failure"
        class="unstarted"
        title="The workspace could not be loaded"
        :failure="starting.failure"
      >
        <ElButton @click="start">Try again</ElButton>
      </FailedState>
    </main>
  </div>
  <NoticeList />
  <DropTarget v-if="ready" />
</template>

<style scoped>
.shell {
  display: flex;
  height: 100%;
  overflow: hidden;
}

.unstarted {
  max-width: 560px;
  margin: 20vh auto;
}
</style>

<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import FailedState from '../common/FailedState.vue';
import { useTask } from '../common/task.ts';
import WorkingState from '../common/WorkingState.vue';
import { useLibrary } from './library.ts';
import { useNavigation } from './navigation.ts';
import NoticeList from './NoticeList.vue';
import { useWorkspace } from './workspace.ts';
import WorkspaceView from './WorkspaceView.vue';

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
  <WorkspaceView v-if="ready" />
  <main v-else-if="starting.failure" class="unstarted">
    <FailedState title="The workspace could not be loaded" :failure="starting.failure">
      <ElButton @click="start">Try again</ElButton>
    </FailedState>
  </main>
  <main v-else class="unstarted slow">
    <WorkingState title="Opening the workspace" />
  </main>
  <NoticeList />
</template>

<style scoped>
.unstarted {
  max-width: 560px;
  margin: 0 auto;
  padding-top: 20vh;
}

/* Only a locked workspace, or the upgrade of a large one, takes long enough to be worth a word. */
.slow {
  animation: appear 0s 1s backwards;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>

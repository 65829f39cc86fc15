<script setup lang="ts">
import { ElDialog, ElTabPane, ElTabs } from 'element-plus';
import { ref, watch } from 'vue';
import { shortcutList } from '../shell/commands.ts';
import { useNavigation } from '../shell/navigation.ts';
import { useWorkspace } from '../shell/workspace.ts';
import InstallationCheck from './InstallationCheck.vue';
import { topics } from './topics.ts';

const navigation = useNavigation();
const workspace = useWorkspace();
const open = ref(true);
const tab = ref<string>(navigation.helpTopic ?? 'start');
watch(
  () => navigation.helpTopic,
  (topic) => (tab.value = topic ?? tab.value),
);
</script>

<template>
  <ElDialog
    v-model="open"
    title="Help"
    width="820px"
    align-center
    @closed="navigation.helpTopic = null"
  >
    <ElTabs v-model="tab" tab-position="left">
      <ElTabPane v-for="(topic, name) in topics" :key="name" :name :label="topic.title" lazy>
        <div class="page stack" tabindex="0">
          <p>{{ topic.introduction }}</p>
          <dl class="stack">
            <div v-for="[term, text] in topic.entries" :key="term">
              <dt>{{ term }}</dt>
              <dd class="muted">{{ text }}</dd>
            </div>
          </dl>
        </div>
      </ElTabPane>
      <ElTabPane name="keys" label="Keyboard" lazy>
        <dl class="page stack">
          <div v-for="{ label, keys } in shortcutList" :key="label" class="row">
            <dt class="keys">
              <kbd class="badge">{{ keys }}</kbd>
            </dt>
            <dd>{{ label }}</dd>
          </div>
        </dl>
      </ElTabPane>
      <ElTabPane name="installation" label="Check this installation" lazy>
        <InstallationCheck class="page" tabindex="0" />
      </ElTabPane>
    </ElTabs>
    <template #footer>
      <p class="muted small">Choicewright {{ workspace.info?.version }}</p>
    </template>
  </ElDialog>
</template>

<style scoped>
.page {
  height: min(450px, 70vh);
  padding: 10px 16px;
  overflow-y: auto;
  outline-offset: -2px;
}

dt {
  font-weight: 600;
}

.keys {
  width: 80px;
}
</style>

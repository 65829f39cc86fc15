<script setup lang="ts">
import { ElButton } from 'element-plus';
import { onScopeDispose, ref } from 'vue';
import { formatInstallationReport } from '#shared/api/installation.ts';
import FailedState from '../common/FailedState.vue';
import { useTask } from '../common/task.ts';
import WorkingState from '../common/WorkingState.vue';
import { call } from '../platform/index.ts';
import { notify, notifyFailure } from '../shell/notices.ts';

const checking = useTask();
const report = ref('');

async function check(): Promise<void> {
  report.value = '';
  const found = await checking.run((task) => call('installation.check', {}, task));
  if (found) report.value = formatInstallationReport(found);
}

function copy(): void {
  navigator.clipboard
    .writeText(report.value)
    .then(() => notify('Copied the report.'), notifyFailure);
}

void check();
onScopeDispose(checking.reset);
</script>

<template>
  <div class="stack">
    <p>
      This imports, fits, solves, stores and exports a sample, apart from your workspace. The report
      holds none of your data and none of your paths, so it can be pasted into a bug report.
    </p>
    <WorkingState
      v-if="checking.running"
      title="Checking"
      :progress="checking.progress"
      @cancel="checking.cancel"
    />
    <template v-else>
      <FailedState
        v-if="checking.failure"
        title="The check could not be run"
        :failure="checking.failure"
      />
      <pre v-if="report" role="status">{{ report }}</pre>
      <div class="row">
        <ElButton v-if="report" type="primary" @click="copy">Copy the report</ElButton>
        <ElButton @click="check">Check again</ElButton>
      </div>
    </template>
  </div>
</template>

<style scoped>
pre {
  padding: 12px;
  border-radius: var(--radius-small);
  background: var(--sunken);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>

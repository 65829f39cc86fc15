<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ScenarioSet } from '#shared/simulator/schema.ts';
import ActionMenu from '../common/ActionMenu.vue';
import { fileName, saveFile } from '../common/files.ts';
import { platform } from '../platform/index.ts';
import { studyFor } from './calculator.ts';

const props = defineProps<{ revision: ModelRevision; set: ScenarioSet }>();

const isWorking = ref(false);
const actions = [
  { label: 'Report as a web page', run: () => save('html') },
  ...(platform.savePdf ? [{ label: 'Report as PDF', run: () => save('pdf') }] : []),
  { label: 'Tables as an Excel workbook', run: () => save('xlsx') },
];

async function save(format: 'html' | 'pdf' | 'xlsx'): Promise<unknown> {
  const { revision, set } = props;
  const name = `Scenarios for ${revision.name}`;
  isWorking.value = true;
  const [study, { formatScenarioReport, scenarioSheets }] = await Promise.all([
    studyFor(revision, set),
    import('#shared/presentation/scenarios/report.ts'),
  ]).finally(() => (isWorking.value = false));
  if (format === 'xlsx') {
    const { formatXlsx } = await import('#shared/presentation/export/xlsx.ts');
    return saveFile(name, format, await formatXlsx(scenarioSheets(study)));
  }
  const report = formatScenarioReport(study, revision);
  return format === 'pdf'
    ? platform.savePdf?.(fileName(name, format), report)
    : saveFile(name, format, report);
}
</script>

<template>
  <ActionMenu label="Export" :actions>
    <ElButton :loading="isWorking">Export</ElButton>
  </ActionMenu>
</template>

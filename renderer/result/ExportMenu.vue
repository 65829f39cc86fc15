<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import type { ModelRevision, Run } from '#shared/api/records.ts';
import { repeatCommand } from '#shared/presentation/command-line/repeat.ts';
import {
  methodFacts,
  modelFacts,
  questionFacts,
  titleOf,
} from '#shared/presentation/report/facts.ts';
import { fitTablesOf } from '#shared/presentation/report/fit-tables.ts';
import { tablesOf } from '#shared/presentation/report/tables.ts';
import ActionMenu, { type Action } from '../common/ActionMenu.vue';
import { fileName, saveFile } from '../common/files.ts';
import { saveModelFile } from '../models/model-file.ts';
import { call, platform } from '../platform/index.ts';
import { studyFor } from '../simulator/calculator.ts';

const props = defineProps<{ run: Run; revision: ModelRevision }>();

const showingCommand = ref(false);
const title = computed(() => titleOf(props.run));

const actions: Action[] = [
  { label: 'Report as a web page', run: async () => saveFile(title.value, 'html', await report()) },
  ...(platform.savePdf ? [{ label: 'Report as PDF', run: savePdf }] : []),
  { label: 'Tables as an Excel workbook', run: saveWorkbook },
  { label: 'Model file', run: saveModel, divided: true },
  { label: 'Command that repeats it…', run: () => (showingCommand.value = true) },
];

async function report(): Promise<string> {
  const { formatReport } = await import('#shared/presentation/report/report.ts');
  // Its notes, or the dataset, may have changed on another screen.
  const run = await call('runs.get', { id: props.run.id });
  const revision = await call('models.get', { revisionId: run.revisionId });
  const { datasetId: id } = revision;
  const dataset = id === null ? null : await call('datasets.get', { id });
  return formatReport(run, revision, dataset, await studyFor(revision));
}

async function savePdf(): Promise<void> {
  await platform.savePdf?.(fileName(title.value, 'pdf'), await report());
}

async function saveWorkbook(): Promise<void> {
  const { formatXlsx } = await import('#shared/presentation/export/xlsx.ts');
  const { scenarioSheets } = await import('#shared/presentation/scenarios/report.ts');
  const { run, revision } = props;
  const rows = [...questionFacts(run), ...modelFacts(revision), ...methodFacts(run)];
  const sheets = [
    ...Object.values({
      ...tablesOf(run, revision.model),
      ...(revision.model.fit && fitTablesOf(revision.model.fit)),
    }).filter((table) => table.rows.length > 0),
    ...scenarioSheets(await studyFor(revision)),
    { name: 'About', header: ['Run', title.value], rows },
  ];
  await saveFile(title.value, 'xlsx', await formatXlsx(sheets));
}

function saveModel(): Promise<boolean> {
  return saveModelFile(props.revision);
}
</script>

<template>
  <ActionMenu label="Export" :actions />
  <ElDialog v-model="showingCommand" title="Repeat this run" width="640" append-to-body>
    <p>Save the model file, then run this in its folder. A click selects it.</p>
    <pre tabindex="0">{{ repeatCommand(run, fileName(revision.name, 'json')) }}</pre>
    <template #footer>
      <ElButton @click="saveModel">Save the model file</ElButton>
      <ElButton type="primary" @click="showingCommand = false">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
pre {
  padding: 12px;
  border-radius: var(--radius-small);
  background: var(--sunken);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  user-select: all;
}
</style>

<script setup lang="ts">
import { ElButton, ElCheckbox } from 'element-plus';
import { computed, ref } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import { hasFittedPulls } from '#shared/models/identified.ts';
import {
  formatHtml,
  formatTabbed,
  tableFormats,
} from '#shared/presentation/model-table/formats.ts';
import { layOut } from '#shared/presentation/model-table/layout.ts';
import { tabulateModels } from '#shared/presentation/model-table/table.ts';
import { countOf } from '#shared/support/text.ts';
import ActionMenu from '../common/ActionMenu.vue';
import { saveFile } from '../common/files.ts';
import ResultCard from '../common/ResultCard.vue';
import SelectField from '../common/SelectField.vue';
import WarningList from '../common/WarningList.vue';
import { useLibrary } from '../shell/library.ts';
import { notify } from '../shell/notices.ts';
import { useRevisions } from './revisions.ts';

const FIRST_SHOWN = 4;
const MOST_CELLS = 2400;

const props = defineProps<{ revision: ModelRevision }>();
const library = useLibrary();
const [robust, pulls] = [ref(false), ref(false)];
const chosen = ref<string[]>();

/** Other models as they are now, and every revision of the open one, oldest first. */
const options = computed(() => {
  const { id, name, history, datasetId } = props.revision;
  const others = library.models.filter((model) => model.id !== id && model.logLikelihood !== null);
  const own = history.map(({ revisionId, revision }) => ({
    revisionId,
    datasetId,
    name: history.length > 1 ? `${name}, revision ${revision}` : name,
  }));
  return [...others, ...own]
    .sort((a, b) => a.revisionId - b.revisionId)
    .map((each) => ({
      value: String(each.revisionId),
      label: each.name,
      isAlike: each.datasetId === datasetId,
    }));
});
const picked = computed({
  get() {
    const open = String(props.revision.revisionId);
    const alike = options.value.filter(({ isAlike, value }) => isAlike && value !== open);
    const first = [...alike.slice(1 - FIRST_SHOWN).map(({ value }) => value), open];
    const wanted = chosen.value ?? first.sort((a, b) => Number(a) - Number(b));
    return wanted.filter((id) => options.value.some(({ value }) => value === id));
  },
  set: (ids) => (chosen.value = ids),
});
const revisions = useRevisions(() => picked.value.map(Number));
const loaded = computed(() =>
  picked.value.flatMap((id) => {
    const model = revisions.value.get(Number(id))?.model;
    const name = options.value.find(({ value }) => value === id)?.label ?? '';
    return model ? [{ name, model }] : [];
  }),
);
const fitted = computed(() => loaded.value.filter(({ model }) => model.fit));
const unfitted = computed(() => loaded.value.filter(({ model }) => !model.fit));
const table = computed(() =>
  tabulateModels(fitted.value, { robust: robust.value, pulls: pulls.value }),
);
const layout = computed(() => layOut({ ...table.value, warnings: [] }));
const shownTerms = computed(() => Math.floor(MOST_CELLS / 2 / layout.value.head[0].length));

const exports = Object.entries(tableFormats).map(([extension, { label, write }]) => ({
  label: `As ${label}`,
  run: async () => saveFile('Models', extension, await write(table.value)),
}));

/** By the copy event, which needs no permission. Word takes the HTML, and a text editor the tabs. */
function copy(): void {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/html', formatHtml(table.value, true).source);
    event.clipboardData?.setData('text/plain', formatTabbed(table.value));
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  notify(isCopied ? 'Copied the table.' : 'The table could not be copied. Export it instead.');
}
</script>

<template>
  <ResultCard title="Your models side by side">
    <template v-if="fitted.length > 0" #actions>
      <ElCheckbox v-if="fitted.some(({ model }) => hasFittedPulls(model))" v-model="pulls">
        With pulls
      </ElCheckbox>
      <ElCheckbox v-model="robust" class="last">Robust errors</ElCheckbox>
      <ElButton @click="copy">Copy</ElButton>
      <ActionMenu label="Export" :actions="exports" />
    </template>
    <SelectField v-model="picked" label="Models in the table" :options />
    <p v-for="{ name } in unfitted" :key="name" class="muted small">
      {{ name }} was typed in or edited, and has no estimates.
    </p>
    <WarningList :warnings="table.warnings" />
    <template v-if="fitted.length > 0">
      <div class="scroller" tabindex="0" role="group" aria-label="Models side by side">
        <table aria-label="Models side by side">
          <thead>
            <tr v-for="(row, at) in layout.head" :key="at" :class="{ muted: at > 0 }">
              <component :is="cell ? 'th' : 'td'" v-for="(cell, column) in row" :key="column">
                {{ cell }}
              </component>
            </tr>
          </thead>
          <tbody
            v-for="(rows, part) in [layout.estimates.slice(0, 2 * shownTerms), layout.fit]"
            :key="part"
          >
            <tr v-for="([label, ...cells], at) in rows" :key="at" :class="{ muted: !label }">
              <th v-if="label" scope="row" :rowspan="part === 0 ? 2 : 1">{{ label }}</th>
              <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-if="table.terms.length > shownTerms" class="muted small">
        A copy or an export has {{ countOf(table.terms.length - shownTerms, 'more term') }}.
      </p>
      <p class="muted small">{{ layout.notes.join(' ') }}</p>
    </template>
  </ResultCard>
</template>

<style scoped>
.last.last {
  margin-right: 16px;
}

.scroller {
  overflow-x: auto;
}

table {
  width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}

thead,
tbody {
  border-block: 1px solid var(--line-strong);
}

th,
td {
  padding: 4px 10px 0;
  font-weight: 400;
  text-align: center;
  vertical-align: top;
}

td {
  white-space: nowrap;
}

thead tr:first-child th {
  font-weight: 600;
}

thead th:first-child,
tbody th {
  text-align: left;
}

.muted > *,
tr:last-child > * {
  padding-bottom: 4px;
}

.muted > * {
  padding-top: 0;
  font-size: 12px;
}
</style>

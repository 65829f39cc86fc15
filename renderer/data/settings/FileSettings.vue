<script setup lang="ts">
import { ElInputNumber } from 'element-plus';
import { computed } from 'vue';
import FormField from '../../common/FormField.vue';
import { labelledOptions, optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import { notationRoles } from '../roles.ts';
import { useData } from '../store.ts';
import RoleField from './RoleField.vue';

const encodings = labelledOptions({
  'utf-8': 'Unicode (UTF-8)',
  'utf-16le': 'Unicode (UTF-16)',
  'windows-1252': 'Western European (Windows-1252)',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'windows-1253': 'Greek (Windows-1253)',
  'windows-1254': 'Turkish (Windows-1254)',
  'windows-1255': 'Hebrew (Windows-1255)',
  'windows-1256': 'Arabic (Windows-1256)',
  'windows-1257': 'Baltic (Windows-1257)',
  'windows-874': 'Thai (Windows-874)',
  macintosh: 'Western European (Mac)',
  shift_jis: 'Japanese (Shift JIS)',
  gbk: 'Simplified Chinese (GBK)',
  big5: 'Traditional Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
});

const delimiters = labelledOptions({
  ',': 'Commas',
  ';': 'Semicolons',
  '\t': 'Tabs',
  '|': 'Bars',
  ' ': 'Spaces',
});

const valueLabels = labelledOptions({ names: 'Read as their names', codes: 'Read as their codes' });

const data = useData();
const source = computed(() => data.table?.source);
const options = computed(() => source.value?.options ?? data.upload?.fileOptions ?? {});
/** Where no rows could be read, the format is not known, and text has the most to correct. */
const format = computed(() => source.value?.format ?? (options.value.sheet ? 'xlsx' : 'text'));
const isUnread = computed(() => !data.table && data.reading.failure !== null);
const guessed = computed(() => ({ disabled: !data.file, placeholder: 'From the contents' }));
</script>

<template>
  <SettingsGroup
    :key="String(isUnread)"
    title="File"
    :summary="source?.name ?? data.file?.name"
    :collapsed="!isUnread"
  >
    <SelectField
      v-if="source?.members"
      label="File in the archive"
      v-bind="guessed"
      :options="optionsOf(source.members)"
      :model-value="options.member"
      @update:model-value="data.changeFile({ member: $event })"
    />
    <SelectField
      v-if="source?.sheets.length"
      :label="format === 'xlsx' ? 'Sheet' : 'Table'"
      v-bind="guessed"
      :options="optionsOf(source.sheets)"
      :model-value="options.sheet"
      @update:model-value="data.changeFile({ sheet: $event })"
    />
    <SelectField
      v-if="['spss', 'stata', 'r'].includes(format)"
      label="Labelled values"
      v-bind="guessed"
      :options="valueLabels"
      :model-value="options.valueLabels ?? 'names'"
      @update:model-value="data.changeFile({ valueLabels: $event === 'codes' ? 'codes' : 'names' })"
    />
    <SelectField
      v-if="format === 'text' || options.encoding"
      label="Encoding"
      v-bind="guessed"
      allow-create
      :options="encodings"
      :model-value="options.encoding"
      @update:model-value="data.changeFile({ encoding: $event })"
    />
    <SelectField
      v-if="format === 'text'"
      label="Columns are separated by"
      v-bind="guessed"
      :options="delimiters"
      :model-value="options.delimiter"
      @update:model-value="data.changeFile({ delimiter: $event })"
    />
    <FormField
      v-if="format === 'text' || format === 'xlsx'"
      v-slot="{ id }"
      label="Line with the column names"
      :hint="data.file ? '0 if there is none.' : 'To change how the file is read, open it again.'"
    >
      <ElInputNumber
        :id
        v-bind="guessed"
        :model-value="options.headerLine"
        :min="0"
        :precision="0"
        @change="data.changeFile({ headerLine: $event ?? undefined })"
      />
    </FormField>
    <template v-if="source">
      <RoleField v-for="role in notationRoles" :key="role.key" :role />
    </template>
  </SettingsGroup>
</template>

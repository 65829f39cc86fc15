<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import { fitSettingsSchema } from '#shared/fitting/settings.ts';
import { DEFAULT_KIND, takes, type ModelKind } from '#shared/families/index.ts';
import NumberField from '../../common/NumberField.vue';
import { optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import { useLibrary } from '../../shell/library.ts';
import { useModels } from '../store.ts';
import AttributesField from '../utility/AttributesField.vue';
import BackendField from './BackendField.vue';
import { useFitForm } from './form.ts';
import KindField from './KindField.vue';
import PeopleFields from './PeopleFields.vue';
import { rankOf, rankOptions } from './ranks.ts';

const [library, models, form] = [useLibrary(), useModels(), useFitForm()];
const defaults = fitSettingsSchema.parse({ kind: DEFAULT_KIND });

const datasets = computed(() =>
  library.datasets.map(({ id, name }) => ({ value: id, label: name })),
);
const isPaper = computed(() => form.settings.method === 'paper');
const summary = computed(() => {
  if (isPaper.value) return "the paper's method";
  return form.settings.ridge === undefined ? '' : `penalty ${form.settings.ridge}`;
});

/** A tree or aspects are the next thing to decide. */
function pickKind(kind: ModelKind): void {
  form.change({ kind });
  if (form.settings.tree || form.settings.aspects) models.tab = 'structure';
}
</script>

<template>
  <SettingsGroup title="What to fit">
    <SelectField
      inline
      label="Dataset"
      placeholder="Pick one to fit"
      :options="datasets"
      :model-value="form.dataset?.id"
      @update:model-value="$event && models.pickDataset($event)"
    />
    <template v-if="form.dataset">
      <KindField :model-value="form.settings.kind" @update:model-value="pickKind" />
      <SelectField
        v-if="takes(form.settings.kind, 'rank')"
        inline
        label="Rank"
        hint="A higher rank finds more kinds of pull, and needs more data."
        :options="rankOptions"
        :model-value="String(form.settings.rank)"
        @update:model-value="form.change({ rank: rankOf($event) })"
      />
      <AttributesField
        v-if="takes(form.settings.kind, 'attributes')"
        :profile="form.dataset.profile"
      />
      <PeopleFields />
      <SelectField
        inline
        clearable
        label="Reference option"
        placeholder="Automatic"
        :options="optionsOf(form.items)"
        :model-value="form.settings.reference"
        @update:model-value="form.change({ reference: $event })"
      />
    </template>
  </SettingsGroup>

  <SettingsGroup v-if="form.dataset" title="Advanced" collapsed :summary>
    <NumberField
      v-if="!isPaper"
      label="Penalty"
      placeholder="Weak"
      hint="A ridge penalty keeps thinly supported estimates near zero. With 0 this is plain maximum likelihood."
      :min="0"
      :model-value="form.settings.ridge"
      @update:model-value="form.change({ ridge: $event })"
    />
    <div>
      <ElCheckbox
        :model-value="isPaper"
        @update:model-value="form.change({ method: $event ? 'paper' : 'default' })"
      >
        Use the paper's method
      </ElCheckbox>
      <p class="muted small">
        A fixed number of epochs of Adam, as in Tomlinson and Benson. It is slower, and may stop
        short of the best fit.
      </p>
    </div>
    <NumberField
      v-if="isPaper"
      label="Epochs"
      :min="1"
      :precision="0"
      :model-value="form.settings.epochs"
      @update:model-value="form.change({ epochs: $event ?? defaults.epochs })"
    />
    <NumberField
      label="Seed"
      hint="The same seed gives the same fit and the same folds."
      :precision="0"
      :model-value="form.settings.seed"
      @update:model-value="form.change({ seed: $event ?? defaults.seed })"
    />
    <BackendField />
  </SettingsGroup>
</template>

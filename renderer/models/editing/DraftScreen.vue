<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel, ModelKind } from '#shared/families/index.ts';
import ScreenLayout from '../../common/ScreenLayout.vue';
import SettingsGroup from '../../common/SettingsGroup.vue';
import TextField from '../../common/TextField.vue';
import { call } from '../../platform/index.ts';
import { mayDiscardEdits } from '../../shell/unsaved.ts';
import { sendModel } from '../model-file.ts';
import KindField from '../settings/KindField.vue';
import { useModels } from '../store.ts';
import { useDraft } from './draft.ts';
import DraftCards from './DraftCards.vue';
import NamesField from './NamesField.vue';
import { asKind, withItems, withSegments } from './reshape.ts';
import { segmentNames } from './segments.ts';
import UndoButtons from './UndoButtons.vue';

const props = defineProps<{ model: ChoiceModel }>();
const [models, draft] = [useModels(), useDraft()];

const [note, itemsProblem, segmentsProblem] = [ref(''), ref(''), ref('')];
const saving = ref(false);

/** Null for a new model, and where the edited one was deleted meanwhile. */
const edited = computed(() => (draft.name === null ? models.revision : null));
const problem = computed(() => itemsProblem.value || segmentsProblem.value || draft.problem);

async function store(): Promise<ModelRevision> {
  const [from, name] = [edited.value, draft.name?.trim() || 'New model'];
  const textKey = await sendModel(props.model);
  if (!from) return call('models.add', { name, textKey });
  return call('models.revise', {
    revisionId: from.revisionId,
    textKey,
    note: note.value.trim() || `Edited from revision ${from.revision}`,
  });
}

async function save(): Promise<void> {
  saving.value = true;
  await models.openStored(store()).finally(() => (saving.value = false));
}

async function close(): Promise<void> {
  if (draft.isChanged && !(await mayDiscardEdits(['the model']))) return;
  draft.close();
  await models.keepUp();
}

function pickKind(kind: ModelKind): void {
  draft.change(asKind(props.model, kind), {});
}
</script>

<template>
  <ScreenLayout title="Models">
    <template #subject>
      <span class="muted clipped">{{
        edited ? `Editing ${edited.name}` : 'Typing in a model'
      }}</span>
      <span v-if="draft.isChanged" class="badge warn">Not saved</span>
    </template>
    <template #actions><UndoButtons :history="draft.history" /></template>

    <template #settings>
      <SettingsGroup title="Model">
        <template v-if="edited">
          <TextField v-model="note" label="What changed" placeholder="Optional" maxlength="500" />
          <p v-if="edited.model.fit" class="muted small">
            The new revision will have no standard errors or fit statistics. Revision
            {{ edited.revision }} keeps them.
          </p>
        </template>
        <template v-else>
          <TextField
            inline
            label="Name"
            maxlength="500"
            :model-value="draft.name ?? ''"
            @update:model-value="draft.name = $event"
          />
          <KindField :model-value="model.kind" @update:model-value="pickKind" />
        </template>
        <NamesField
          v-model:problem="itemsProblem"
          label="Options, one a line"
          what="option"
          :names="model.items"
          @change="draft.change(withItems(model, $event))"
        />
        <NamesField
          v-model:problem="segmentsProblem"
          label="Segments, one a line"
          what="segment"
          :names="segmentNames(model)"
          @change="draft.change(withSegments(model, $event))"
        />
      </SettingsGroup>
    </template>
    <template #footer>
      <p v-if="problem" class="muted small" role="status">{{ problem }}</p>
      <div class="row">
        <ElButton size="large" @click="close">Cancel</ElButton>
        <ElButton
          class="grow"
          type="primary"
          size="large"
          :disabled="saving || !!problem"
          @click="save"
        >
          {{ edited ? 'Save as a new revision' : 'Save the model' }}
        </ElButton>
      </div>
    </template>

    <DraftCards :model />
  </ScreenLayout>
</template>

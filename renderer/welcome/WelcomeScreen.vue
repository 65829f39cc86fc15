<script setup lang="ts">
import { DocumentAdd } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { shallowRef } from 'vue';
import { samples, type Sample } from '#shared/api/samples.ts';
import FailedState from '../common/FailedState.vue';
import { useTask } from '../common/task.ts';
import WorkingState from '../common/WorkingState.vue';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation } from '../shell/navigation.ts';
import { pickAndOpenFile } from '../shell/open-file.ts';
import SampleCard from './SampleCard.vue';

const navigation = useNavigation();
const library = useLibrary();
const opening = useTask();
const picked = shallowRef<Sample>();

async function openSample(sample: Sample): Promise<void> {
  if (opening.running && picked.value === sample) return;
  picked.value = sample;
  const opened = await opening.run((task) => call('samples.open', { sampleId: sample.id }, task));
  await library.refresh();
  // Someone who went elsewhere meanwhile is not pulled away.
  if (!opened || navigation.screen !== 'welcome') return;
  const { model, problem } = opened;
  navigation.go('optimize', { action: 'ask', revisionId: model.revisionId, problem });
}
</script>

<template>
  <div class="welcome">
    <div class="page">
      <header>
        <h1>Which options belong on the menu?</h1>
        <p class="muted">
          Choicewright learns how people choose, then finds the menu that earns most, wins share or
          makes segments agree. Your data stays on this computer.
        </p>
      </header>

      <section class="open row" aria-label="Your own data">
        <DocumentAdd class="icon" aria-hidden="true" />
        <div class="grow">
          <h2>Start with your own choices</h2>
          <p class="muted">
            Drop a file anywhere: CSV, Excel, SPSS, Stata, SAS, R and more, or a saved model.
          </p>
        </div>
        <ElButton size="large" @click="navigation.go('models', { action: 'create' })">
          Type in a model
        </ElButton>
        <ElButton type="primary" size="large" @click="pickAndOpenFile">Open a file</ElButton>
      </section>

      <section class="stack" aria-label="Samples">
        <h2>Or try a simulated sample</h2>
        <FailedState
          v-if="opening.failure"
          title="The sample could not be opened"
          :failure="opening.failure"
        />
        <div class="samples">
          <div v-for="sample in samples" :key="sample.id" class="place">
            <SampleCard :sample @open="openSample(sample)" />
            <WorkingState
              v-if="opening.running && picked === sample"
              class="progress"
              title="Opening"
              :progress="opening.progress"
              @cancel="opening.cancel"
            />
          </div>
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  height: 100%;
  overflow-y: auto;
}

.page {
  display: flex;
  flex-direction: column;
  gap: clamp(20px, 3.2vh, 36px);
  width: 1160px;
  margin: auto;
  padding: 24px 32px;
}

h1 {
  font-size: 28px;
  letter-spacing: -0.02em;
}

header p {
  max-width: 720px;
  margin-top: 8px;
  font-size: 15px;
}

.open {
  padding: 20px;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius);
  background: var(--surface);
}

.icon {
  flex: none;
  width: 44px;
  height: 44px;
  margin-right: 8px;
  padding: 11px;
  border-radius: 12px;
  background: var(--accent-soft);
  color: var(--accent);
}

.samples {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px;
}

.place {
  position: relative;
  min-width: 0;
}

.place:last-child:nth-child(odd) {
  grid-column: span 2;
}

.progress {
  position: absolute;
  inset: auto 0 0;
}
</style>

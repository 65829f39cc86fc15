<script setup lang="ts">
import type { ModelRevision } from '#shared/api/records.ts';
import { formatDate } from '#shared/presentation/report/facts.ts';
import SettingsGroup from '../../common/SettingsGroup.vue';
import { useModels } from '../store.ts';

defineProps<{ revision: ModelRevision }>();
const models = useModels();
</script>

<template>
  <SettingsGroup title="Revisions">
    <ul aria-label="Revisions">
      <li v-for="entry in revision.history" :key="entry.revisionId">
        <button
          type="button"
          class="row"
          :aria-current="entry.revisionId === revision.revisionId"
          @click="models.open(entry.revisionId)"
        >
          <strong>{{ entry.revision }}</strong>
          <span class="grow">
            <span class="clipped" :title="entry.note">{{ entry.note }}</span>
            <time class="muted small">{{ formatDate(entry.createdAt) }}</time>
          </span>
        </button>
      </li>
    </ul>
  </SettingsGroup>
</template>

<style scoped>
ul {
  margin: 0 -8px;
  padding: 0;
  list-style: none;
}

button {
  align-items: baseline;
  width: 100%;
  padding: 5px 8px;
  border: 0;
  border-radius: 6px;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}

button:hover {
  background: var(--sunken);
}

button[aria-current='true'] {
  background: var(--accent-soft);
}

strong {
  min-width: 16px;
}

.clipped {
  display: block;
}

.clipped::first-letter {
  text-transform: uppercase;
}
</style>

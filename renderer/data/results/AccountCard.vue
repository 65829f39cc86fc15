<script setup lang="ts">
import { computed } from 'vue';
import { describeLines } from '#shared/data/line-list.ts';
import type { Profile } from '#shared/data/profile.ts';
import { countOf } from '#shared/support/text.ts';
import ResultCard from '../../common/ResultCard.vue';

const { profile } = defineProps<{ profile: Profile }>();

const hint = computed(() =>
  profile.account.every(({ kind }) => kind === 'used')
    ? `All ${countOf(profile.rows, 'row')} were used.`
    : `What became of the ${countOf(profile.rows, 'row')}.`,
);
</script>

<template>
  <ResultCard title="Every row accounted for" :hint>
    <ul class="stack">
      <li v-for="(entry, index) in profile.account" :key="index">
        <span class="rows">
          <span class="badge" :class="entry.kind === 'used' ? 'good' : 'warn'">{{
            countOf(entry.rows, 'row')
          }}</span>
        </span>
        <div>
          <p>{{ entry.description }}{{ entry.kind === 'used' ? '' : `: ${entry.action}` }}</p>
          <p v-if="entry.kind !== 'used' && entry.lines.length > 0" class="muted small">
            See {{ describeLines(entry.lines, entry.count) }}
          </p>
        </div>
      </li>
    </ul>
  </ResultCard>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: auto 1fr;
  padding: 0;
}

li {
  display: grid;
  grid-column: span 2;
  grid-template-columns: subgrid;
}

.rows {
  text-align: right;
}
</style>

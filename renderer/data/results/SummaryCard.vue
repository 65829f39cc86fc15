<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { describeStudy, type Profile, type SegmentColumn } from '#shared/data/profile.ts';
import { countOf } from '#shared/support/text.ts';
import ResultCard from '../../common/ResultCard.vue';
import SegmentName from '../../common/SegmentName.vue';
import { FEW_VALUES, firstRule } from '../segment-rules.ts';
import { useData } from '../store.ts';

const MOST_SEGMENTS = 24;
const MOST_SUGGESTIONS = 6;

const { profile } = defineProps<{ profile: Profile }>();
const data = useData();

const headline = computed(() => {
  const { observations, people, items, choiceSets } = profile;
  const choosers = people === null ? '' : ` by ${countOf(people, 'person', 'people')}`;
  const sets =
    choiceSets === 1
      ? 'always offered together'
      : `offered in ${countOf(choiceSets, 'different set')}`;
  return `${countOf(Math.round(observations), 'choice')}${choosers} among ${countOf(items.length, 'option')}, ${sets}.`;
});

/** price_car has one value in each case too, but is an attribute's. */
function describesPeople({ name, kind }: SegmentColumn): boolean {
  return (
    kind === 'date' ||
    (profile.terms?.some((term) => term.of === 'person' && term.name === name) ?? true)
  );
}

/** The columns with the fewest values make the likeliest segments. */
const suggestions = computed(() =>
  profile.segmentColumns
    .filter(describesPeople)
    .filter(({ kind, distinct }) => kind !== 'text' || distinct <= 2 * FEW_VALUES)
    .toSorted((a, b) => a.distinct - b.distinct)
    .slice(0, MOST_SUGGESTIONS),
);
</script>

<template>
  <ResultCard>
    <div>
      <p class="lead">{{ headline }}</p>
      <p class="reading muted">{{ profile.reading }}</p>
      <p v-if="describeStudy(profile)" class="reading">{{ describeStudy(profile) }}</p>
    </div>
    <ul v-if="profile.segments.length > 1" class="segments row wrap" aria-label="Segments">
      <li
        v-for="({ name, observations }, index) in profile.segments.slice(0, MOST_SEGMENTS)"
        :key="index"
        class="row"
      >
        <SegmentName :name :index />
        <span class="muted">{{ countOf(Math.round(observations), 'choice') }}</span>
      </li>
      <li v-if="profile.segments.length > MOST_SEGMENTS" class="muted">
        and {{ profile.segments.length - MOST_SEGMENTS }} more
      </li>
    </ul>
    <div v-else class="segments row wrap">
      <span>
        Everyone is in one segment.
        {{
          suggestions.length > 0
            ? 'To compare groups of people, split by'
            : 'No column tells the choosers apart.'
        }}
      </span>
      <span class="row wrap">
        <ElButton
          v-for="column in suggestions"
          :key="column.name"
          size="small"
          round
          :aria-label="`Split by ${column.name}`"
          @click="data.change({ segments: [firstRule(column)] })"
        >
          {{ column.name }}
        </ElButton>
      </span>
    </div>
  </ResultCard>
</template>

<style scoped>
.reading {
  margin-top: 4px;
}

.segments {
  padding: 12px 0 0;
  border-top: 1px solid var(--line);
}

ul.segments {
  gap: 4px 24px;
}
</style>

<script setup lang="ts">
// How people may differ within a segment: by latent class, or by random coefficients.
import { computed } from 'vue';
import { takes } from '#shared/families/index.ts';
import { DEFAULT_DRAWS } from '#shared/models/structure.ts';
import { columnsOf } from '#shared/specification/specification.ts';
import { formatCount } from '#shared/support/text.ts';
import { optionsOf } from '../../common/options.ts';
import SelectField from '../../common/SelectField.vue';
import { useFitForm } from './form.ts';
import { classOptions } from './people.ts';

const form = useFitForm();

const columns = computed(() => optionsOf(columnsOf(form.settings)));
const draws = computed(() => form.settings.draws ?? DEFAULT_DRAWS);
const drawOptions = computed(() =>
  [...new Set([200, 500, 1000, DEFAULT_DRAWS, 5000, 10_000, draws.value])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: formatCount(value) })),
);

/** A column has one distribution, so it leaves the other list. */
function vary(list: 'random' | 'logNormal', picked: string[]): void {
  const { random = [], logNormal = [] } = form.settings;
  const without = (names: string[]): string[] => names.filter((name) => !picked.includes(name));
  form.change({ random: without(random), logNormal: without(logNormal), [list]: picked });
}
</script>

<template>
  <SelectField
    v-if="takes(form.settings.kind, 'classes')"
    inline
    label="Latent classes"
    :options="classOptions"
    :model-value="form.settings.classes ?? 1"
    @update:model-value="form.change({ classes: $event })"
  />
  <template v-if="takes(form.settings.kind, 'random') && columns.length > 0">
    <SelectField
      inline
      label="Vary freely"
      placeholder="None"
      :options="columns"
      :model-value="form.settings.random ?? []"
      @update:model-value="vary('random', $event)"
    />
    <SelectField
      inline
      label="Keep their sign"
      placeholder="None"
      hint="The first are normal over people, and these log-normal, as suits a price."
      :options="columns"
      :model-value="form.settings.logNormal ?? []"
      @update:model-value="vary('logNormal', $event)"
    />
    <SelectField
      inline
      label="Draws"
      :options="drawOptions"
      :model-value="draws"
      @update:model-value="form.change({ draws: $event })"
    />
  </template>
</template>

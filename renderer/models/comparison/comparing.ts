import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { comparisonSettingsSchema } from '#shared/evidence/comparison/comparison.ts';
import { useTask } from '../../common/task.ts';
import { call } from '../../platform/index.ts';
import { gridOf } from '../aspects/grid.ts';
import { useFitForm } from '../settings/form.ts';
import { rankOf } from '../settings/ranks.ts';
import { hasNests } from '../tree/trees.ts';

/** The tree, aspects, utility and seed are those of the fit's settings. */
export const useComparing = defineStore('comparing', () => {
  const form = useFitForm();
  const task = useTask();
  const defaults = comparisonSettingsSchema.parse({});
  const ranks = ref(defaults.ranks.map(String));
  /** With none, a weak and a strong one are found in the data's own units. */
  const ridges = ref<string[]>([]);
  const folds = ref<number | undefined>(defaults.folds);

  /** The most latent classes to try. */
  const classes = ref(1);

  // Without nests or shared aspects these two are the multinomial logit again.
  const tree = computed(() => (hasNests(form.trees) ? form.trees : undefined));
  const aspects = computed(() =>
    gridOf(form.grid.aspects).columns.length > 0 ? form.grid.aspects : undefined,
  );

  watch(() => form.dataset?.id, task.reset);

  async function compare(): Promise<void> {
    const asked = form.dataset;
    if (!asked) return;
    const settings = {
      ranks: ranks.value.map(rankOf),
      ridges: ridges.value.length > 0 ? ridges.value.map(Number) : undefined,
      folds: folds.value,
      tree: tree.value,
      sharedLambda: form.settings.sharedLambda ?? false,
      aspects: aspects.value,
      ...form.specification,
      classes: classes.value,
      random: form.settings.random,
      logNormal: form.settings.logNormal,
      draws: form.settings.draws,
      seed: form.settings.seed,
    };
    const input = { datasetId: asked.id, settings };
    if (!(await task.run((options) => call('models.compare', input, options)))) return;
    // The data may have been read anew meanwhile, and then has no comparison.
    const dataset = await call('datasets.get', { id: asked.id });
    if (form.dataset?.id === asked.id) form.dataset = dataset;
  }

  return { task, ranks, ridges, folds, classes, tree, aspects, compare };
});

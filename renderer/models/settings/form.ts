import { defineStore } from 'pinia';
import { computed, markRaw, shallowRef } from 'vue';
import type { Dataset } from '#shared/api/records.ts';
import {
  fitSettingsSchema,
  type FitSettings,
  type GivenFitSettings,
} from '#shared/fitting/settings.ts';
import { proposalFor, termColumnsIn, withRoles } from '#shared/specification/roles.ts';
import {
  columnsOf,
  specificationOf,
  type Specification,
} from '#shared/specification/specification.ts';
import { forItems, gridOf, type AspectGrid } from '../aspects/grid.ts';
import { createHistory } from '../editing/history.ts';
import { segmentNames } from '../editing/segments.ts';
import { flatTree, mentionsAny, oneEach, treesProblem } from '../tree/trees.ts';
import { peopleProblem, peopleSettings } from './people.ts';
import type { Trees } from '#shared/models/structure.ts';
import { DEFAULT_KIND, takes } from '#shared/families/index.ts';

/** Every setting of the utility is named, so that it overwrites others. */
const NO_TERMS = withRoles({ attributes: [] }, []);

/** What the next fit will be. The tree and the aspects are null until some are given. */
export const useFitForm = defineStore('fit-form', () => {
  const dataset = shallowRef<Dataset | null>(null);
  const given = shallowRef(fitSettingsSchema.parse({ kind: DEFAULT_KIND }));
  /** The dataset for which the analyst, or a stored fit, has settled the utility. */
  const writtenFor = shallowRef<number>();
  const treeHistory = markRaw(createHistory<Trees | null>(null));
  const gridHistory = markRaw(createHistory<AspectGrid | null>(null));
  /** The tree and aspects as some revision holds them. */
  const stored = shallowRef({ trees: treeHistory.present, grid: gridHistory.present });

  const items = computed(() => dataset.value?.profile.items ?? []);
  const segments = computed(() => (dataset.value ? segmentNames(dataset.value.profile) : []));
  const trees = computed(() => {
    const { present } = treeHistory;
    // One that was arranged for quite other data is set aside, not shown as all mistakes.
    if (!present || !mentionsAny(present, items.value)) return flatTree(items.value);
    return Array.isArray(present) ? present : oneEach(present, segments.value);
  });
  const grid = computed(() => forItems(gridHistory.present ?? gridOf({}), items.value));
  /** The utility as far as this dataset has its columns, or else the one that its study suggests. */
  const specification = computed<Specification>(() => {
    if (!dataset.value) return NO_TERMS;
    const { id, profile } = dataset.value;
    const columns = termColumnsIn(profile);
    const kept = withRoles(specificationOf(given.value), columns);
    if (writtenFor.value === id || columnsOf(kept).length > 0) return kept;
    return withRoles(proposalFor(profile) ?? NO_TERMS, columns);
  });

  /** Only what this kind of model takes and this dataset has. */
  const settings = computed<FitSettings>(() => {
    const { kind, reference } = given.value;
    return {
      ...given.value,
      tree: takes(kind, 'tree') ? trees.value : undefined,
      sharedLambda: takes(kind, 'sharedLambda') ? given.value.sharedLambda : undefined,
      aspects: takes(kind, 'aspects') ? grid.value.aspects : undefined,
      ...(takes(kind, 'attributes') ? specification.value : NO_TERMS),
      ...peopleSettings(given.value, specification.value),
      reference: items.value.find((item) => item === reference),
    };
  });
  const problem = computed(
    () =>
      (settings.value.tree && treesProblem(settings.value.tree, items.value)) ??
      peopleProblem(settings.value),
  );
  const unsaved = computed(() => [
    ...(treeHistory.present === stored.value.trees ? [] : ['the tree']),
    ...(gridHistory.present === stored.value.grid ? [] : ['the aspects']),
  ]);

  /** A tree or aspects among the changes can be undone. */
  function change({ tree, aspects, ...changes }: Partial<FitSettings>): void {
    const isOfUtility = Object.keys(changes).some((name) => name in NO_TERMS);
    given.value = { ...given.value, ...(isOfUtility && specification.value), ...changes };
    if (isOfUtility) writtenFor.value = dataset.value?.id;
    if (tree) treeHistory.push(tree);
    if (aspects) gridHistory.push(gridOf(aspects));
  }

  function load(to: Dataset | null, { tree, aspects, ...rest }: GivenFitSettings): void {
    dataset.value = to;
    given.value = fitSettingsSchema.parse(rest);
    writtenFor.value = rest.attributes && to?.id;
    stored.value = { trees: tree ?? null, grid: aspects ? gridOf(aspects) : null };
    treeHistory.reset(stored.value.trees);
    gridHistory.reset(stored.value.grid);
  }

  /** For the start of a fit. Gives what to call once it is stored, whatever was edited meanwhile. */
  function checkpoint(): () => void {
    const { tree, aspects } = settings.value;
    const used = {
      ...(tree && { trees: treeHistory.present }),
      ...(aspects && { grid: gridHistory.present }),
    };
    return () => (stored.value = { ...stored.value, ...used });
  }

  return {
    dataset,
    items,
    segments,
    specification,
    settings,
    problem,
    unsaved,
    trees,
    grid,
    treeHistory,
    gridHistory,
    change,
    load,
    checkpoint,
  };
});

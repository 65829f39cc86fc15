// Between the simulator and Optimize: an answer as a scenario, and a search from a scenario.
import { defineStore } from 'pinia';
import { extrasAfter } from '#shared/advice/pose.ts';
import type { AttributeEdit } from '#shared/population/edits.ts';
import { scenarioOfAnswer, searchFrom } from '#shared/simulator/questions.ts';
import type { NamedScenario } from '#shared/simulator/schema.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from '../shell/library.ts';
import { useNavigation, type Intents } from '../shell/navigation.ts';
import { notify } from '../shell/notices.ts';
import { useScenarios } from './store.ts';

export const useCrossing = defineStore('crossing', () => {
  const store = useScenarios();
  /** By the revision that a search was given, so that its answer comes back beside its scenario. */
  const origins = new Map<number, { revisionId: number; scenario: NamedScenario }>();

  async function search(): Promise<void> {
    const { revision, scenario } = store;
    if (!revision) return;
    const { supposed, problem } = searchFrom(revision.model, scenario);
    let { revisionId } = revision;
    if (supposed) {
      // As a revision of the same model, its scenarios' changes would be made twice.
      const copy = await call('models.suppose', {
        revisionId,
        scenario: supposed,
        note: `Under the scenario ${scenario.name}`,
        name: `${revision.name.slice(0, 300)}: ${scenario.name}`,
      });
      store.passOver(copy.id);
      origins.set(copy.revisionId, { revisionId, scenario });
      revisionId = copy.revisionId;
      await useLibrary().refresh();
      notify(`The search asks a copy of the model with this scenario's values: ${copy.name}.`);
    }
    useNavigation().go('optimize', { action: 'ask', revisionId, problem });
  }

  async function openAnswer({ revision, problem, extras }: Intents['simulate']): Promise<void> {
    const from = origins.get(revision.revisionId);
    const origin = from?.scenario.edits?.some(reachesProducts) ? undefined : from;
    const hadOwn = await store.open(origin?.revisionId ?? revision.revisionId);
    if (hadOwn === undefined) return;
    const made = (set: string[], name: string): NamedScenario => ({
      ...scenarioOfAnswer(revision.model, problem, set, name),
      ...(origin && { edits: origin.scenario.edits }),
    });
    const before = made(extrasAfter(problem, { added: [] }), 'Before');
    const both = [before, made(extras, 'The answer')].filter(({ menu }) => menu.length > 0);
    store.add(both, hadOwn ? store.set : { scenarios: [], reference: 0 });
  }

  /** The scenarios are with the model that a copy was made from. */
  function follow(revisionId: number): Promise<unknown> {
    return store.open(origins.get(revisionId)?.revisionId ?? revisionId);
  }

  return { search, openAnswer, follow };
});

/** Such an edit is already in the copy's products. */
function reachesProducts({ item }: AttributeEdit): boolean {
  return item === undefined;
}

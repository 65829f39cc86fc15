import type { Handlers } from './types.ts';

export const scenarioHandlers: Handlers<'scenarios'> = {
  'scenarios.get': ({ modelId }, { workspace }) => workspace.scenarios.get(modelId),
  'scenarios.save': ({ modelId, set }, { workspace }) => workspace.scenarios.save(modelId, set),
};

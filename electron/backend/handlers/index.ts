import { datasetHandlers } from './datasets.ts';
import { entryHandlers } from './entries.ts';
import { installationHandlers } from './installation.ts';
import { modelHandlers } from './models.ts';
import { runHandlers } from './runs.ts';
import { sampleHandlers } from './samples.ts';
import { scenarioHandlers } from './scenarios.ts';
import { sessionHandlers } from './session.ts';
import { sweepHandlers } from './sweeps.ts';
import type { Handlers } from './types.ts';

export const handlers: Handlers = {
  ...sessionHandlers,
  ...installationHandlers,
  ...entryHandlers,
  ...datasetHandlers,
  ...sampleHandlers,
  ...modelHandlers,
  ...scenarioHandlers,
  ...runHandlers,
  ...sweepHandlers,
};

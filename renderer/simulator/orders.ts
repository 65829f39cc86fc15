// The messages between the page and its simulator's workers.
import type { Failure } from '#shared/api/failure.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { NamedScenario, ScenarioSet, Variation } from '#shared/simulator/schema.ts';
import type { Compared, Sensitivity } from '#shared/simulator/simulator.ts';
import type { Study } from '#shared/simulator/study.ts';

export type Work =
  | { kind: 'compare'; set: ScenarioSet; withIntervals: boolean }
  | { kind: 'sensitivity'; scenario: NamedScenario; variation: Variation; withIntervals: boolean }
  | { kind: 'study'; set: ScenarioSet };

export interface Outputs {
  compare: Compared[];
  sensitivity: Sensitivity;
  study: Study;
}

export interface Order {
  id: number;
  /** Sent only when it is another than before. */
  model?: ChoiceModel;
  work: Work;
}

export type Reply = { id: number } & ({ output: Outputs[keyof Outputs] } | { failure: Failure });

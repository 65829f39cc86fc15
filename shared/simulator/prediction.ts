// A prediction with intervals, earnings and a sensitivity, as `predict` gives it.
import type { ChoiceModel } from '../families/index.ts';
import { predict, type Prediction } from '../models/predict.ts';
import { warningsOver } from './caveats.ts';
import type { Estimated, Forecast, Group, Interval } from './forecast.ts';
import type { NamedScenario, Variation } from './schema.ts';
import { finished, Simulator } from './simulator.ts';

export interface PredictedGroup {
  probabilities: Record<string, number>;
  /** At 95%, by option. Absent where the model holds no refits. */
  intervals?: Record<string, Interval>;
  /** Of your own options together, where you have any. */
  ownShare?: Estimated;
  /** For each choice, and net of any costs. */
  revenue?: Estimated;
}

export interface PredictedGroups {
  segments: (PredictedGroup & { name: string })[];
  market: PredictedGroup;
}

export interface FullPrediction extends Omit<Prediction, 'segments' | 'market'>, PredictedGroups {
  sensitivity?: Omit<Variation, 'values'> & {
    /** `reached` is what the option's attribute then is, on average. */
    points: (PredictedGroups & { value: number | string; reached: number | string | null })[];
  };
}

export function fullPrediction(
  model: ChoiceModel,
  scenario: Pick<NamedScenario, 'menu' | 'earners' | 'pricesFrom' | 'variation'>,
  withIntervals: boolean,
): FullPrediction {
  const plain = predict(model, scenario.menu);
  const [simulator, named] = [new Simulator(model), { ...scenario, name: '' }];
  const forecast = finished(simulator.forecast(named, withIntervals));
  const prediction = { ...plain, ...groupsIn(forecast), warnings: forecast.warnings };
  if (!scenario.variation) return prediction;
  const found = finished(simulator.sensitivity(named, scenario.variation, withIntervals));
  const points = found.points.map(({ forecast, ...point }) => ({
    ...point,
    ...groupsIn(forecast),
  }));
  const said = prediction.warnings.map(({ message }) => message);
  const further = warningsOver(found).filter(({ message }) => !said.includes(message));
  const warnings = [...prediction.warnings, ...further];
  return { ...prediction, warnings, sensitivity: { ...found, points } };
}

function groupsIn({ options, segments, market }: Forecast): PredictedGroups {
  const written = ({ shares, ownShare, revenue }: Group): PredictedGroup => {
    const intervals = shares.flatMap(({ interval }, at) =>
      interval ? [[options[at], interval] as const] : [],
    );
    return {
      probabilities: Object.fromEntries(shares.map(({ value }, at) => [options[at], value])),
      ...(intervals.length > 0 && { intervals: Object.fromEntries(intervals) }),
      ...(ownShare && { ownShare }),
      ...(revenue && { revenue }),
    };
  };
  return {
    segments: segments.map((group) => ({ name: group.name, ...written(group) })),
    market: written(market),
  };
}

// Functions of a segment's estimates, with their errors by the delta method.
import type { Linearised } from '#shared/estimation/contrast.ts';
import { CRITICAL_VALUE, type Finding } from '#shared/estimation/statistics/estimates.ts';
import { denseGradient } from '#shared/estimation/statistics/identification.ts';
import type { VariancesOf } from '#shared/estimation/statistics/variances.ts';
import type { Figure } from '#shared/models/effects.ts';
import { isSettled } from '#shared/models/identified.ts';

/** An estimate, and the slope of a function by it. */
export type Dependence = [finding: Finding, slope: number];

export type FigureOf = (name: string, value: number, dependences: Dependence[]) => Figure;

export function figuresAt(
  parameters: Float64Array,
  variancesOf: VariancesOf | undefined,
): FigureOf {
  return (name, value, dependences) => {
    const terms = dependences.flatMap(([{ contrast }, slope]) =>
      contrast
        .at(parameters)
        .terms.map(([index, own]): Linearised['terms'][number] => [
          index,
          (slope * own) / (contrast.scale ?? 1),
        ]),
    );
    const variances = variancesOf?.(denseGradient({ value, terms }, parameters.length));
    const [error, robust] = [variances?.variance, variances?.robustVariance].map((variance) =>
      variance !== undefined && Number.isFinite(variance) ? Math.sqrt(variance) : null,
    );
    const intervalOf = (size: number | null): Figure['interval'] =>
      size === null ? null : [value - CRITICAL_VALUE * size, value + CRITICAL_VALUE * size];
    return {
      name,
      value,
      standardError: error,
      interval: intervalOf(error),
      robustStandardError: robust,
      robustInterval: intervalOf(robust),
    };
  };
}

export function isSupported({ estimate }: Finding): boolean {
  return isSettled(estimate);
}

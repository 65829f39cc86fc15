// A fit's estimates as the rows of a table.
import type { Estimate } from '#shared/models/fit-summary.ts';
import type { ChoiceModel } from '#shared/families/index.ts';

export interface EstimateRow {
  segment: number;
  estimate: Estimate;
}

export function estimateRows({ fit }: ChoiceModel, roles: Estimate['role'][]): EstimateRow[] {
  return (fit?.segments ?? []).flatMap(({ estimates }, segment) =>
    estimates.filter(({ role }) => roles.includes(role)).map((estimate) => ({ segment, estimate })),
  );
}

export function labelOf({ name, role }: Estimate): string {
  return role === 'nest' ? `${name} (nest)` : name;
}

import type { FitRecipe } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { membershipSheet, membersOf } from '#shared/fitting/classes/memberships.ts';
import type { Sheet } from '#shared/presentation/export/sheet.ts';
import type { Report } from '../report.ts';
import type { Source } from '#electron/files/sources.ts';
import { loadChoices } from '../source.ts';

export async function run(
  { source, options, settings, model }: FitRecipe & { source: Source; model: ChoiceModel },
  report: Report,
): Promise<Sheet> {
  const read = await loadChoices(source, options, settings, report);
  return membershipSheet(read, await membersOf(read, settings, model));
}

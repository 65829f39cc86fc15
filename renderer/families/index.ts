import type { ChoiceModel, ModelKind, Models } from '#shared/families/index.ts';
import { cdmView } from './cdm/index.ts';
import { ebaView } from './eba/index.ts';
import { mixedView } from './mixed/index.ts';
import { mnlView } from './mnl/index.ts';
import { nestedLogitView } from './nl/index.ts';
import { inclusiveView } from './nl-iv/index.ts';
import type { FamilyView } from './view.ts';

export const familyViews: { [Kind in ModelKind]: FamilyView<Models[Kind]> } = {
  mnl: mnlView,
  cdm: cdmView,
  'nl-iv': inclusiveView,
  nl: nestedLogitView,
  eba: ebaView,
  mixed: mixedView,
};

export function viewOf({ kind }: { kind: ModelKind }): FamilyView<ChoiceModel> {
  return familyViews[kind];
}

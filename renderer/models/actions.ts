// What the menus of the Models screen do.
import type { ModelRevision } from '#shared/api/records.ts';
import { convertModel, lostInConversion } from '#shared/models/convert.ts';
import { parseModelFile } from '#shared/models/model-file.ts';
import { families, type ModelKind } from '#shared/families/index.ts';
import { withoutProducts } from '#shared/population/products.ts';
import { pickFile, readText } from '../common/files.ts';
import { call } from '../platform/index.ts';
import { useNavigation } from '../shell/navigation.ts';
import { notify } from '../shell/notices.ts';
import { mayDiscardEdits } from '../shell/unsaved.ts';
import { useDraft } from './editing/draft.ts';
import { blankModel } from './editing/reshape.ts';
import { useModels } from './store.ts';

/** Only one draft can be open, and saving it moves on from any supposed attribute values. */
function mayReplaceEdits(): Promise<boolean> {
  return mayDiscardEdits(useModels().unsavedOfModel);
}

export async function typeInModel(): Promise<void> {
  if (!(await mayReplaceEdits())) return;
  useModels().supposed = null;
  const blank = blankModel(['Option A', 'Option B', 'Option C'], ['Segment 1', 'Segment 2']);
  useDraft().start(blank, 'New model');
}

/** Attribute values that were being tried go into the draft. */
export function editModel({ model }: ModelRevision): void {
  const [models, draft] = [useModels(), useDraft()];
  // A product's utility follows from its attributes, and is not for typing over.
  draft.start(withoutProducts(model), null);
  if (model.products) notify('The edited model starts without the new products.');
  if (models.supposed)
    draft.change({ ...withoutProducts(models.supposed), fit: undefined, evidence: undefined });
  models.supposed = null;
}

export async function importModel(): Promise<void> {
  const file = await pickFile('.json,application/json');
  if (!file) return;
  const model = parseModelFile(await readText(file), file.name);
  const name = file.name.replace(/(.)\.json$/i, '$1');
  if (await mayReplaceEdits()) await useModels().openStored(call('models.add', { name, model }));
}

export async function convert({ name, model }: ModelRevision, kind: ModelKind): Promise<void> {
  if (!(await mayReplaceEdits())) return;
  const converted = convertModel(model, kind);
  const newName = `${name.slice(0, 400)} as ${families[kind].shortLabel}`;
  await useModels().openStored(call('models.add', { name: newName, model: converted }));
  for (const sentence of lostInConversion(model, converted)) notify(sentence);
}

/** Stores the attribute values that are being tried, if any, as a revision. */
export async function saveSupposed({ revisionId, revision }: ModelRevision): Promise<void> {
  const models = useModels();
  if (!models.supposed) return;
  const note = `Other attribute values, from revision ${revision}`;
  const input = { revisionId, model: models.supposed, note, attributesOnly: true };
  await models.openStored(call('models.revise', input));
}

/** Optimize works on stored revisions, so attribute values that are being tried are saved first. */
export async function optimize(revision: ModelRevision): Promise<void> {
  await saveSupposed(revision);
  const { revisionId } = useModels().revision ?? revision;
  useNavigation().go('optimize', { action: 'ask', revisionId });
}

import { ElMessageBox } from 'element-plus';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { modelFilePieces } from '#shared/models/model-file.ts';
import { describePrivacy, withoutCases } from '#shared/population/cases.ts';
import { saveFile } from '../common/files.ts';
import { call } from '../platform/index.ts';

/** In characters. A part this long is made, encoded and sent in a few milliseconds. */
const PART = 2 ** 18;

function* partsOf(model: ChoiceModel): Generator<string> {
  let part = '';
  for (const piece of modelFilePieces(model)) {
    part += piece;
    if (part.length < PART) continue;
    yield part;
    part = '';
  }
  yield part;
}

/** Gives the `textKey` by which the backend can then store it. */
export async function sendModel(model: ChoiceModel): Promise<string> {
  const textKey = crypto.randomUUID();
  for (const text of partsOf(model)) await call('models.sendText', { textKey, text });
  return textKey;
}

/** With pauses in which the window can answer. */
async function bytesOf(model: ChoiceModel): Promise<Uint8Array> {
  const blobs: Blob[] = [];
  for (const text of partsOf(model)) {
    blobs.push(new Blob([text]));
    await new Promise((resume) => setTimeout(resume));
  }
  return new Uint8Array(await new Blob(blobs).arrayBuffer());
}

/** Asks first where the file would hold cases. False if the user backed out. */
export async function saveModelFile({ name, model }: ModelRevision): Promise<boolean> {
  const privacy = describePrivacy(model);
  if (!privacy) return saveFile(name, 'json', await bytesOf(model));
  const message = `${privacy} Without them it predicts for one average case in each segment, which can give other answers.`;
  const answer = await ElMessageBox.confirm(message, 'Save the cases too?', {
    confirmButtonText: 'Save with the cases',
    cancelButtonText: 'Save without them',
    distinguishCancelAndClose: true,
  }).catch((action: unknown) => action);
  if (answer === 'close') return false;
  return saveFile(name, 'json', await bytesOf(answer === 'cancel' ? withoutCases(model) : model));
}

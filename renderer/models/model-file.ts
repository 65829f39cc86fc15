import { ElMessageBox } from 'element-plus';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { modelFilePieces } from '#shared/models/model-file.ts';
import { describePrivacy, withoutCases } from '#shared/population/cases.ts';
import { saveFile } from '../common/files.ts';

const MILLISECONDS_AT_A_STRETCH = 30;

/** As `formatModelFile`, with pauses in which the window can answer. */
export async function modelFileText(model: ChoiceModel): Promise<string> {
  const pieces: string[] = [];
  let started = performance.now();
  for (const piece of modelFilePieces(model)) {
    pieces.push(piece);
    if (performance.now() - started < MILLISECONDS_AT_A_STRETCH) continue;
    await new Promise((resume) => setTimeout(resume));
    started = performance.now();
  }
  return pieces.join('');
}

/** Asks first where the file would hold cases. False if the user backed out. */
export async function saveModelFile({ name, model }: ModelRevision): Promise<boolean> {
  const privacy = describePrivacy(model);
  if (!privacy) return saveFile(name, 'json', await modelFileText(model));
  const message = `${privacy} Without them it predicts for one average case in each segment, which can give other answers.`;
  const answer = await ElMessageBox.confirm(message, 'Save the cases too?', {
    confirmButtonText: 'Save with the cases',
    cancelButtonText: 'Save without them',
    distinguishCancelAndClose: true,
  }).catch((action: unknown) => action);
  if (answer === 'close') return false;
  return saveFile(
    name,
    'json',
    await modelFileText(answer === 'cancel' ? withoutCases(model) : model),
  );
}

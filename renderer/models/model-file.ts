import { ElMessageBox } from 'element-plus';
import type { ModelRevision } from '#shared/api/records.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import { describePrivacy, withoutCases } from '#shared/population/cases.ts';
import { saveFile } from '../common/files.ts';

/** Asks first where the file would hold cases. False if the user backed out. */
export async function saveModelFile({ name, model }: ModelRevision): Promise<boolean> {
  const privacy = describePrivacy(model);
  if (!privacy) return saveFile(name, 'json', formatModelFile(model));
  const message = `${privacy} Without them it predicts for one average case in each segment, which can give other answers.`;
  const answer = await ElMessageBox.confirm(message, 'Save the cases too?', {
    confirmButtonText: 'Save with the cases',
    cancelButtonText: 'Save without them',
    distinguishCancelAndClose: true,
  }).catch((action: unknown) => action);
  if (answer === 'close') return false;
  return saveFile(name, 'json', formatModelFile(answer === 'cancel' ? withoutCases(model) : model));
}

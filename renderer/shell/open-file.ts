import { MODEL_FORMAT } from '#shared/models/family.ts';
import { pickFile, readText } from '../common/files.ts';
import { call } from '../platform/index.ts';
import { useLibrary } from './library.ts';
import { useNavigation } from './navigation.ts';
import { notify } from './notices.ts';
import { useWorkspace } from './workspace.ts';

const MAX_MODEL_BYTES = 200e6;
/** Two columns, of which the second is named as a cost or a price. */
const AMOUNTS_HEADER = /^[^,;\t\n]*[,;\t] *"?(cost|price|margin)s?"? *[\r\n]/i;

/** Sends a model file to Models, costs or prices to the question on show, and anything else to Data. */
export async function openFile(file: File): Promise<void> {
  // A page never learns where a dropped file lies, and a workspace is opened in place.
  if (file.name.endsWith('.choicewright')) {
    const action = { label: 'Open a workspace…', run: useWorkspace().open };
    return notify(`${file.name} is a workspace, and is opened from the Workspace menu.`, action);
  }
  const navigation = useNavigation();
  const header =
    navigation.screen === 'optimize' && AMOUNTS_HEADER.exec(await readText(file.slice(0, 256)));
  if (header) {
    const { useQuestion } = await import('../optimize/question.ts');
    if (useQuestion().question) return useQuestion().importAmounts(file, header[1].toLowerCase());
  }
  const text = await modelText(file);
  if (text === null) return navigation.go('data', { action: 'import', file });

  const { parseModelFile } = await import('#shared/models/model-file.ts');
  const name = file.name.replace(/(.)\.json$/i, '$1');
  const { revisionId } = await call('models.add', { name, model: parseModelFile(text, file.name) });
  await useLibrary().refresh();
  navigation.go('models', { action: 'open', revisionId });
}

export async function pickAndOpenFile(): Promise<void> {
  // A browser opens its file dialog only just after a click or a key in the page itself.
  if (!navigator.userActivation.isActive) {
    return notify('Drop a file on this window, or pick one.', {
      label: 'Pick a file',
      run: pickAndOpenFile,
    });
  }
  const file = await pickFile();
  if (file) await openFile(file);
}

async function modelText(file: File): Promise<string | null> {
  if (file.size > MAX_MODEL_BYTES) return null;
  const start = await readText(file.slice(0, 256));
  if (!start.trimStart().startsWith('{')) return null;
  const text = await readText(file);
  return text.includes(`"${MODEL_FORMAT}"`) ? text : null;
}

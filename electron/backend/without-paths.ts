import { homedir, tmpdir } from 'node:os';
import { projectPath } from './paths.ts';

/** Up to a path's last separator. A folder's name may hold spaces, but does not start or end with one. */
const FOLDERS =
  /(?<![\w>])(?:file:\/\/|[a-z]:)?[\\/]+(?:[^\s\\/:'"](?:[^\n\\/:'"]*[^\s\\/:'"])?[\\/]+)+/gi;

/** For text that may be pasted into a bug report. Of a path, only the file's own name is kept. */
export function withoutPaths(text: string): string {
  // A path can end at one of these, and its last part would then be the user's name.
  const folders = [projectPath(), tmpdir(), homedir()].filter((folder) => folder.length > 1);
  return folders
    .reduce((rest, folder) => rest.replaceAll(folder, '/…/…'), text)
    .replace(FOLDERS, '…/');
}

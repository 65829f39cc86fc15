import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.ts';

/** An empty folder that lasts for the current test. */
export function tempFolder() {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  return folder;
}

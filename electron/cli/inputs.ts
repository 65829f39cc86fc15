import { basename } from 'node:path';
import type { FileOptions } from '#shared/data/options.ts';
import { parseModelFile } from '#shared/models/model-file.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { readText } from '#electron/backend/files.ts';
import type { FileSource } from '#electron/worker/source.ts';

export function readModel(path: string): ChoiceModel {
  return parseModelFile(readText(path), path);
}

export function fileSource(path: string, fileOptions: FileOptions): FileSource {
  return { path, name: basename(path), fileOptions };
}

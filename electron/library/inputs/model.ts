import { parse } from 'node:path';
import type { ChoiceModel } from '#shared/families/index.ts';
import { parseModelFile, validateModel } from '#shared/models/model-file.ts';
import { readText } from '#electron/backend/files.ts';

/** A model, or the path of a model file. */
export type ModelInput = ChoiceModel | string;

export function loadModel(input: ModelInput): ChoiceModel {
  if (typeof input === 'string') return parseModelFile(readText(input), input);
  return validateModel(input, 'The model');
}

/** What a workspace calls it. */
export function modelNameOf(input: ModelInput): string {
  return typeof input === 'string' ? parse(input).name : 'Model';
}

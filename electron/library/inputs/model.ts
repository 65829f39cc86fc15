import { parse } from 'node:path';
import type { ChoiceModel } from '#shared/families/index.ts';
import { formatModelFile, parseModelFile, validateModel } from '#shared/models/model-file.ts';
import { describePrivacy } from '#shared/population/cases.ts';
import type { Warning } from '#shared/support/errors.ts';
import { readText, writeFileWhole } from '#electron/backend/files.ts';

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

/** Writes a model file, and says so if it holds private cases. */
export function saveModel(
  path: string,
  model: ChoiceModel,
  warn: (warning: Warning) => void,
): void {
  writeFileWhole(path, formatModelFile(model));
  warnOfCases(model, warn);
}

export function warnOfCases(model: ChoiceModel, warn: (warning: Warning) => void): void {
  const message = describePrivacy(model);
  const remedies = [{ setting: 'withoutCases', value: true, when: 'For one that can be shared' }];
  if (message) warn({ code: 'holds-cases', message, remedies });
}

// Public data and its right answers live beside the checkout. Tests that need them are skipped without.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import Papa from 'papaparse';
import { parseModelFile } from '#shared/models/model-file.ts';

const referenceFolder = resolve(import.meta.dirname, '../../../shared/data');
export const hasReferenceData = existsSync(referenceFolder);

export const referencePath = (name: string) => resolve(referenceFolder, name);

export const referenceModel = (name: string) =>
  parseModelFile(readFileSync(referencePath(`models/${name}.json`), 'utf8'), name);

export const referenceRows = (name: string) =>
  Papa.parse<Record<string, string>>(readFileSync(referencePath(name), 'utf8'), {
    header: true,
    skipEmptyLines: true,
  }).data;

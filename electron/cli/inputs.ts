// The small files that commands are given.
import { basename } from 'node:path';
import Papa from 'papaparse';
import { parseNumber } from '#shared/data/cells.ts';
import type { FileOptions } from '#shared/data/options.ts';
import { InputError } from '#shared/errors.ts';
import { parseModelFile } from '#shared/models/model-file.ts';
import type { ChoiceModel } from '#shared/models/model.ts';
import { findItems } from '#shared/models/predict.ts';
import { quote } from '#shared/text.ts';
import { readText } from '#electron/backend/files.ts';
import type { Source } from '#electron/worker/source.ts';

interface Line {
  cells: string[];
  /** "costs.csv, line 3". */
  place: string;
}

export function readModel(path: string): ChoiceModel {
  return parseModelFile(readText(path), path);
}

export function fileSource(path: string, fileOptions: FileOptions): Source {
  return { path, name: basename(path), fileOptions };
}

export function readBases(path: string, items: readonly string[]): string[][] {
  const bases = readLines(path, items).lines.map(({ cells, place }) => {
    const base = cells.filter((cell) => cell !== '');
    findItems(items, base, place);
    return base;
  });
  if (bases.length === 0) throw new InputError(`${path} lists no base set.`);
  return bases;
}

/** A first line that names no item and no number is a header. */
export function readCosts(
  path: string,
  items: readonly string[],
): { item: string; cost: number }[] {
  const { lines, delimiter } = readLines(path, items);
  const listed = new Set<string>();
  return lines.flatMap(({ cells: [item, text = '', ...more], place }, index) => {
    const cost = parseNumber(text, delimiter === ';' && text.includes(',') ? 'comma' : 'point');
    if (index === 0 && text !== '' && Number.isNaN(cost) && !items.includes(item)) return [];
    if (more.some(Boolean)) throw new InputError(`${place}: expected an item and a cost, no more.`);
    findItems(items, [item], place);
    if (listed.has(item)) throw new InputError(`${place}: ${quote(item)} has a cost already.`);
    listed.add(item);
    if (Number.isFinite(cost) && cost >= 0) return [{ item, cost }];
    throw new InputError(
      `${place}: the cost of ${quote(item)} must be a number, 0 or more, not ${quote(text)}.`,
    );
  });
}

/** The delimiter is the one that finds most items: spreadsheets also save with semicolons or tabs. */
function readLines(path: string, items: readonly string[]): { lines: Line[]; delimiter: string } {
  const text = readText(path).replace(/^sep=.(?=\r?\n)/i, '');
  const known = new Set(items);
  const [{ rows, errors, delimiter }] = [',', ';', '\t']
    .map((delimiter) => {
      const { data, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter });
      const rows = data.map((row) => row.map((cell) => (known.has(cell) ? cell : cell.trim())));
      const found = rows.flat().filter((cell) => known.has(cell)).length;
      return { rows, errors, delimiter, found };
    })
    .sort((a, b) => b.found - a.found);
  if (errors.length > 0) {
    throw new InputError(
      `${path}, line ${(errors[0].row ?? 0) + 1}: a quotation mark is not closed, or has text after it.`,
    );
  }
  const lines = rows.map((cells, index) => ({ cells, place: `${path}, line ${index + 1}` }));
  return { lines: lines.filter(({ cells }) => cells.some(Boolean)), delimiter };
}

// Tables from text, without the disk, and choices in a form that tests can spell out.
import { DelimitedReader } from '#electron/files/delimited.ts';
import { isPrefLib, PrefLibReader } from '#electron/files/preflib.ts';
import { withFlags } from '#shared/api/question-flags.ts';
import type { ChoiceData } from '#shared/data/choices.ts';
import { interpret } from '#shared/data/interpret.ts';
import type { DataOptions } from '#shared/data/options.ts';
import { QuestionError } from '#shared/data/question.ts';
import type { TableSource } from '#shared/data/table.ts';
import Papa from 'papaparse';

export type Cell = string | number;

export function tableOf(text: string) {
  const lines = text
    .trim()
    .split('\n')
    .map((line) => line.replace(/^ +/, ''));
  const source: TableSource = {
    name: 'test.csv',
    format: 'text',
    options: {},
    sheets: [],
    warnings: [],
  };
  const reader = isPrefLib(lines)
    ? new PrefLibReader(source)
    : new DelimitedReader(source, lines.slice(0, 300));
  lines.forEach((line, index) => reader.addLine(line, index + 1));
  return reader.finish();
}

export const csvOf = (rows: Cell[][]) => Papa.unparse(rows, { newline: '\n' });

export const read = (text: string, options: DataOptions = {}, attributes: string[] = []) =>
  interpret(tableOf(text), options, { attributes });

/** "Bus < Bus Car": the chosen item, and the set in alphabetical order. */
export const choiceText = (chosen: string, offered: string[]) =>
  `${chosen} < ${offered.toSorted().join(' ')}`;

/** One entry for each time that a choice was made, sorted. */
export function choicesIn({ items, offsets, offered, chosen, count }: ChoiceData) {
  return Array.from(chosen)
    .flatMap((item, index) => {
      const set = Array.from(
        offered.subarray(offsets[index], offsets[index + 1]),
        (each) => items[each],
      );
      return Array<string>(count[index]).fill(choiceText(items[item], set));
    })
    .sort();
}

export const choicesOf = (text: string, options?: DataOptions) =>
  choicesIn(read(text, options).data);

export function questionOf(text: string, options?: DataOptions) {
  try {
    throw new Error(`No question was asked: ${JSON.stringify(read(text, options).options)}`);
  } catch (error) {
    if (error instanceof QuestionError) return withFlags(error.question);
    throw error;
  }
}

/** The choices that each way of answering the questions leads to. */
export function everyReadingOf(text: string, options: DataOptions = {}, depth = 0): string[][] {
  try {
    return [choicesOf(text, options)];
  } catch (error) {
    if (depth > 5)
      throw new Error(`The questions do not end: ${JSON.stringify(options)}`, { cause: error });
    if (!(error instanceof QuestionError)) return [];
    return error.question.choices.flatMap(({ data }) =>
      everyReadingOf(text, { ...options, ...data }, depth + 1),
    );
  }
}

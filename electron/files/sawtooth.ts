// Sawtooth's .cho holds for each respondent: a line of five figures, a line of any extra variables,
// and the tasks. A task is a line with its count of concepts, a line of levels for each, and the answer.
// A .chs file has no line for the answer: each concept's line ends in the points that it was given.
import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';
import { countOf } from '#shared/support/text.ts';
import { damagedFile } from './damage.ts';
import type { LineReader } from './lines.ts';
import { TableBuilder } from './table-builder.ts';

interface Line {
  cells: string[];
  line: number;
}
/** Is given each line as it asks for one. */
type Steps<Value = void> = Generator<void, Value, Line>;

const NONE = 'None';
const noneKinds = { absent: 0, offered: 1, askedAfter: 2 };

const cellsIn = (text: string): string[] => text.trim().split(/\s+/);
const isNumber = (cell: string): boolean => /^-?\d*\.?\d+$/.test(cell);
const isCount = (cell: string): boolean => /^\d{1,9}$/.test(cell);

function startsRespondent(cells: readonly string[]): boolean {
  return (
    cells.length === 5 && cells.slice(1).every(isCount) && Number(cells[4]) <= noneKinds.askedAfter
  );
}

export function isSawtooth(firstLines: readonly string[]): boolean {
  const [first = [], ...rest] = firstLines.filter((text) => text.trim() !== '').map(cellsIn);
  if (!startsRespondent(first) || !isNumber(first[0])) return false;
  const [task = [], concept = []] = rest.slice(Number(first[1]) > 0 ? 1 : 0);
  const width = Number(first[2]) + (task.length === 1 ? 1 : 0);
  return (
    task.length <= 2 && task.every(isCount) && concept.length === width && concept.every(isNumber)
  );
}

/** Gives the long layout: a row for each concept of each task, and one for None where it was offered. */
export class SawtoothReader implements LineReader {
  readonly #source: TableSource;
  readonly #steps = this.#respondents();
  #builder: TableBuilder | undefined;
  /** The first respondent's counts of extra variables and attributes. */
  #shape = { extras: 0, attributes: 0 };
  /** Null between respondents. */
  #respondent: string | null = null;
  #hasSecondAnswers = false;

  constructor(source: TableSource) {
    this.#source = source;
    source.format = 'sawtooth';
    this.#steps.next();
  }

  addLine(text: string, line: number): void {
    if (text.trim() !== '') this.#steps.next({ cells: cellsIn(text), line });
  }

  finish(): Table {
    if (this.#respondent !== null || !this.#builder) {
      const reason = `it ends within the tasks of respondent ${this.#respondent}`;
      throw damagedFile(this.#source.name, 'Sawtooth file', reason);
    }
    if (this.#hasSecondAnswers) {
      this.#source.warnings.push({
        code: 'dual-response',
        message:
          'The choices between concepts were read. The answers on whether the chosen one would be bought were not.',
      });
    }
    return this.#builder.finish();
  }

  *#respondents(): Steps {
    for (;;) {
      const start = yield;
      if (!startsRespondent(start.cells))
        this.#refuse(start, 'the five figures that start a respondent');
      const [extras, attributes, tasks, none] = start.cells.slice(1).map(Number);
      checkLimit('columns', extras + attributes, this.#source.name);
      if (!this.#builder) this.#shape = { extras, attributes };
      else if (extras !== this.#shape.extras || attributes !== this.#shape.attributes)
        this.#refuse(start, "the first respondent's counts of extra variables and attributes");
      this.#respondent = start.cells[0];
      this.#hasSecondAnswers ||= none === noneKinds.askedAfter;
      const { cells } = extras > 0 ? yield* this.#numbers(extras, 'extra variable') : { cells: [] };
      for (let task = 1; task <= tasks; task++)
        yield* this.#task([start.cells[0], String(task)], cells, none === noneKinds.offered);
      this.#respondent = null;
    }
  }

  *#task(key: string[], extras: string[], offersNone: boolean): Steps {
    const start = yield;
    if (start.cells.length > 2 || !start.cells.every(isCount))
      this.#refuse(start, "a task's count of concepts");
    const [count, hasPoints] = [Number(start.cells[0]), start.cells.length === 1];
    checkLimit('items', count, this.#source.name);
    const { attributes } = this.#shape;
    const concepts: Line[] = [];
    while (concepts.length < count)
      concepts.push(yield* this.#numbers(attributes + Number(hasPoints), 'number'));

    // None has no levels. It is listed last, or else not at all.
    const noLevels = range(attributes).map(() => '');
    const listsNone =
      offersNone &&
      count > 0 &&
      noLevels.every((_, index) => Number(concepts[count - 1].cells[index]) === 0);
    if (!hasPoints) {
      const answer = yield;
      if (offersNone && !listsNone) concepts.push({ cells: noLevels, line: answer.line });
      const chosen = isCount(answer.cells[0]) ? Number(answer.cells[0]) : Infinity;
      if (chosen > concepts.length + Number(listsNone))
        this.#refuse(answer, `a choice among ${countOf(concepts.length, 'concept')}`);
      concepts.forEach((concept, index) => {
        concept.cells = [
          ...concept.cells,
          index + 1 === Math.min(chosen, concepts.length) ? '1' : '0',
        ];
      });
    }
    const builder = (this.#builder ??= this.#start(hasPoints));
    concepts.forEach(({ cells, line }, index) => {
      const isNone = index === count - Number(listsNone);
      if (isNone) cells.fill('', 0, attributes);
      builder.addRow([...key, isNone ? NONE : `Concept ${index + 1}`, ...extras, ...cells], line);
    });
  }

  #start(hasPoints: boolean): TableBuilder {
    const numbered = (stem: string, count: number): string[] =>
      range(count).map((index) => `${stem}${index + 1}`);
    const chosen = hasPoints ? 'points' : 'chosen';
    this.#source.roles = {
      layout: 'long',
      case: ['respondent', 'task'],
      item: ['concept'],
      chosen,
      chosenAs: hasPoints ? 'count' : 'mark',
      offered: null,
      person: 'respondent',
    };
    return new TableBuilder(this.#source, [
      'respondent',
      'task',
      'concept',
      ...numbered('extra', this.#shape.extras),
      ...numbered('attribute', this.#shape.attributes),
      chosen,
    ]);
  }

  *#numbers(count: number, noun: string): Steps<Line> {
    const line = yield;
    if (line.cells.length !== count || !line.cells.every(isNumber))
      this.#refuse(line, countOf(count, noun));
    return line;
  }

  #refuse({ line }: Line, expected: string): never {
    throw new InputError(
      'malformed-file',
      `Line ${line} of ${this.#source.name} should hold ${expected}, as this is a Sawtooth file.`,
      { values: { line } },
    );
  }
}

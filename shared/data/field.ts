import { range, sum } from '../support/numbers.ts';
import {
  fold,
  formatDate,
  isMissing,
  labelKey,
  meansNoNumber,
  parseDate,
  parseFlag,
  parseNumber,
  tidy,
  unguarded,
} from './cells.ts';
import type { DateOrder, DecimalMark } from './cells.ts';
import type { DataOptions } from './options.ts';
import { QuestionError } from './question.ts';
import { describeCell, type Codes, type Column } from './column.ts';

/** `flag` is yes or no, in any spelling. */
export type FieldKind = 'empty' | 'flag' | 'number' | 'date' | 'text';

/** A column's values as names, those that differ only in case or spacing being one. */
export interface Labels {
  names: string[];
  /** By code: an index into `names`, or −1 for a missing value. */
  ofCode: Int32Array;
  /** The spellings of each name that has several. */
  merged: string[][];
}

export type Conventions = Pick<DataOptions, 'decimal' | 'dateOrder'> & {
  /** The decimal mark that the table's other columns show, if they do. */
  usualDecimal?: () => DecimalMark | undefined;
};

/** Enough distinct values to tell what a column holds. */
const SAMPLED_VALUES = 2000;

/** A column with its possible meanings, each worked out once for every distinct value. */
export class Field {
  readonly name: string;
  readonly codes: Codes;
  readonly values: string[] | Float64Array;
  /** By value label: the number that the file stores for it. */
  readonly storedCodes: ReadonlyMap<string, number>;
  readonly whyEmpty: Column['whyEmpty'];
  readonly #lines: Uint32Array;
  readonly #conventions: Conventions;
  #kind?: FieldKind;
  #tally?: Uint32Array;
  #missing?: Uint8Array;
  #distinct?: number;
  #labels?: Labels;
  #flags?: Float64Array;
  #numbers?: Float64Array;
  #isWhole?: boolean;

  constructor(
    { name, codes, values, storedCodes, whyEmpty }: Column,
    lines: Uint32Array,
    conventions: Conventions = {},
  ) {
    this.name = name;
    this.codes = codes;
    this.values = values;
    this.storedCodes = new Map(storedCodes);
    this.whyEmpty = whyEmpty;
    this.#lines = lines;
    this.#conventions = conventions;
  }

  text(code: number): string {
    const value = this.values[code];
    return typeof value === 'string' ? value : Number.isNaN(value) ? '' : String(value);
  }

  /** The number behind a value label. Any other name is its own. */
  storedCodeOf(name: string): string {
    return String(this.storedCodes.get(name) ?? name);
  }

  textAt(row: number): string {
    return this.text(this.codes[row]);
  }

  /** A cell and its place, for a message. */
  describe(row: number): string {
    return describeCell(this, row, this.textAt(row), this.#lines[row]);
  }

  /** By code: how many rows hold it. */
  get tally(): Uint32Array {
    if (this.#tally) return this.#tally;
    const { codes } = this;
    const tally = new Uint32Array(this.values.length);
    for (let row = 0; row < codes.length; row++) tally[codes[row]]++;
    return (this.#tally = tally);
  }

  /** By code: 1 if it stands for no value. */
  get missing(): Uint8Array {
    if (this.#missing) return this.#missing;
    const missing = new Uint8Array(this.values.length);
    for (let code = 0; code < missing.length; code++) {
      const value = this.values[code];
      if (typeof value === 'string' ? isMissing(value) : Number.isNaN(value)) missing[code] = 1;
    }
    for (const code of this.#gapsAmongNumbers(missing)) missing[code] = 1;
    return (this.#missing = missing);
  }

  get missingRows(): number {
    const { missing } = this;
    return missing.includes(1) ? this.rowsWhere((code) => missing[code] === 1) : 0;
  }

  rowsWhere(test: (code: number) => boolean): number {
    return this.tally.reduce((rows, count, code) => (test(code) ? rows + count : rows), 0);
  }

  get distinct(): number {
    return (this.#distinct ??= this.values.length - sum(this.missing));
  }

  firstValues(most: number): string[] {
    const found: string[] = [];
    for (let code = 0; code < this.values.length && found.length < most; code++) {
      if (!this.missing[code]) found.push(this.text(code));
    }
    return found;
  }

  get kind(): FieldKind {
    return (this.#kind ??= this.#findKind());
  }

  get isNumeric(): boolean {
    return this.kind === 'number' || this.kind === 'flag';
  }

  /** Whether it holds whole numbers only. */
  get isWhole(): boolean {
    return (this.#isWhole ??=
      this.isNumeric &&
      this.firstValues(SAMPLED_VALUES).every((text) => Number.isInteger(this.#looseNumber(text))));
  }

  /** By code: 1 for yes, 0 for no or missing, NaN for anything else. */
  get flags(): Float64Array {
    return (this.#flags ??= this.#mapCodes((code) =>
      this.missing[code] ? 0 : parseFlag(this.text(code)),
    ));
  }

  /** By code: its number, or NaN. Yes is 1 and no is 0. */
  get numbers(): Float64Array {
    if (this.values instanceof Float64Array) return this.values;
    if (this.#numbers) return this.#numbers;
    const decimal = this.#decimal();
    const parse = this.kind === 'flag' ? parseFlag : (text: string) => parseNumber(text, decimal);
    return (this.#numbers = this.#mapCodes((code) => parse(this.text(code))));
  }

  /** As `numbers`, for a column of counts: there 1,200 is whole, so nothing need be asked. */
  get counts(): Float64Array {
    if (this.values instanceof Float64Array || this.#conventions.decimal || !this.isWhole)
      return this.numbers;
    return this.#mapCodes((code) => this.#looseNumber(this.text(code)));
  }

  /** By code: milliseconds from 1970, or NaN. */
  get dates(): Float64Array {
    const read = (order: DateOrder): Float64Array =>
      this.#mapCodes((code) => parseDate(this.text(code), order));
    if (this.#conventions.dateOrder) return read(this.#conventions.dateOrder);
    const [dayFirst, monthFirst] = [read('day-first'), read('month-first')];
    const [days, months] = [dayFirst, monthFirst].map(
      (dates) => dates.filter(Number.isFinite).length,
    );
    const doubtful = dayFirst.findIndex((date, code) => !Object.is(date, monthFirst[code]));
    if (days !== months || doubtful < 0) return days >= months ? dayFirst : monthFirst;
    const label = (date: number): string => (Number.isNaN(date) ? 'not a date' : formatDate(date));
    throw new QuestionError({
      text: `${this.describe(this.codes.indexOf(doubtful))}. Does the day or the month come first?`,
      settings: ['dateOrder'],
      choices: (['day-first', 'month-first'] as const).map((dateOrder, index) => ({
        label: label([dayFirst, monthFirst][index][doubtful]),
        data: { dateOrder },
      })),
    });
  }

  /** In order of appearance. Each name is the most frequent of its spellings. */
  get labels(): Labels {
    if (this.#labels) return this.#labels;
    const ofCode = new Int32Array(this.values.length).fill(-1);
    const indexOfKey = new Map<string, number>();
    const commonest: number[] = [];
    const spellings = new Map<number, Set<string>>();
    const spelling = this.#speller();
    for (let code = 0; code < ofCode.length; code++) {
      const key = this.missing[code] ? '' : labelKey(spelling(code));
      if (key === '') continue;
      const index = (ofCode[code] = indexOfKey.get(key) ?? commonest.length);
      if (index === commonest.length) {
        indexOfKey.set(key, commonest.push(code) - 1);
        continue;
      }
      const known = spellings.get(index) ?? new Set([this.text(commonest[index])]);
      spellings.set(index, known.add(this.text(code)));
      if (this.tally[code] > this.tally[commonest[index]]) commonest[index] = code;
    }
    const merged = [...spellings.values()].map((known) => [...known]);
    return (this.#labels = { names: commonest.map(spelling), ofCode, merged });
  }

  /** The decimal mark, where some value can be read with one mark only. */
  get evidentDecimal(): DecimalMark | undefined {
    if (this.values instanceof Float64Array) return undefined;
    const marked = this.values.filter((text) => /\d[.,]\d/.test(text)).slice(0, SAMPLED_VALUES);
    const [point, comma] = (['point', 'comma'] as const).map(
      (mark) => marked.filter((text) => !Number.isNaN(parseNumber(text, mark))).length,
    );
    return point === comma ? undefined : point > comma ? 'point' : 'comma';
  }

  get hasDecimalCommas(): boolean {
    const { decimal, usualDecimal } = this.#conventions;
    return !this.isWhole && (decimal ?? this.evidentDecimal ?? usualDecimal?.()) === 'comma';
  }

  /** The codes of a dash or "n.a." in a column that otherwise holds several numbers. */
  #gapsAmongNumbers(missing: Uint8Array): number[] {
    const codes = range(Math.min(missing.length, SAMPLED_VALUES)).filter((code) => !missing[code]);
    const gaps = codes.filter((code) => meansNoNumber(this.text(code)));
    const isGapOrNumber = (code: number): boolean =>
      gaps.includes(code) || !Number.isNaN(this.#looseNumber(this.text(code)));
    return gaps.length > 0 && codes.length > gaps.length + 2 && codes.every(isGapOrNumber)
      ? gaps
      : [];
  }

  /** Writes 2.0 as 2 and 2,5 as 2.5, so that a label does not depend on how the file was saved. */
  #speller(): (code: number) => string {
    const hasCommas = this.kind === 'number' && this.evidentDecimal === 'comma';
    return (code) => {
      const text = tidy(unguarded(this.text(code)));
      return this.isNumeric
        ? (hasCommas ? text.replace(/^(-?\d+),(\d+)$/, '$1.$2') : text).replace(/\.0+$/, '')
        : text;
    };
  }

  #decimal(): DecimalMark {
    const { decimal, usualDecimal } = this.#conventions;
    const known = decimal ?? this.evidentDecimal;
    if (known) return known;
    const texts = range(this.values.length).map((code) => this.text(code));
    if (!texts.some((text) => /\d[.,]\d/.test(text))) return 'point';
    const usual = usualDecimal?.();
    const doubtful = texts.findIndex((text) => /^\W*\d{1,3},\d{3}\W*$/.test(text));
    if (usual || doubtful < 0) return usual ?? 'point';
    throw new QuestionError({
      text: `${this.describe(this.codes.indexOf(doubtful))}. Is the decimal mark a point or a comma?`,
      settings: ['decimal'],
      choices: (['point', 'comma'] as const).map((mark) => ({
        label: `it is ${parseNumber(texts[doubtful], mark)}`,
        data: { decimal: mark },
      })),
    });
  }

  #findKind(): FieldKind {
    if (this.values instanceof Float64Array) return 'number';
    const texts = this.firstValues(SAMPLED_VALUES);
    if (texts.length === 0) return 'empty';
    if (texts.every((text) => !Number.isNaN(parseFlag(text)))) {
      // "x" and "y", or "F" and "N", are names: a flag has one word for yes and one for no.
      const words = new Set(texts.map(fold).filter((word) => /^\p{L}$/u.test(word)));
      if (new Set([...words].map(parseFlag)).size === words.size) return 'flag';
    }
    if (texts.every((text) => !Number.isNaN(this.#looseNumber(text)))) return 'number';
    const areDates = (order: DateOrder): boolean =>
      texts.every((text) => !Number.isNaN(parseDate(text, order)));
    return areDates('day-first') || areDates('month-first') ? 'date' : 'text';
  }

  #looseNumber(text: string): number {
    if (this.#kind === 'flag') return parseFlag(text);
    const number = parseNumber(text, 'point');
    return Number.isNaN(number) ? parseNumber(text, 'comma') : number;
  }

  #mapCodes(valueOf: (code: number) => number): Float64Array {
    return new Float64Array(this.values.length).map((_, code) => valueOf(code));
  }
}

import type { Warning } from '../support/errors.ts';
import { countOf } from '../support/text.ts';
import { describeLines, LineList } from './line-list.ts';
import type { AccountEntry, Fate } from './profile.ts';

/** How each fate completes "9 cases …" or "9 rows …". */
const phrases: Record<Fate, string> = {
  used: 'with a usable choice',
  filtered: 'outside the filters',
  unavailable: 'whose option was not available',
  'no-case': 'with no case identifier',
  'no-item': 'with no option',
  'repeated-item': 'repeating an option of the same case',
  'no-choice': 'with no choice',
  unreadable: 'whose choice or availability could not be read',
  'several-chosen': 'with several choices',
  'chosen-twice-offered': 'naming an option that was offered twice, without saying which',
  'not-offered': 'whose choice was not offered',
  'one-option': 'with one option only',
  'item-dropped': 'whose chosen option was dropped',
  'no-segment': 'with no segment value',
  'no-weight': 'with no weight or count',
  'zero-weight': 'with a weight or count of zero',
};
const fates = Object.keys(phrases) as Fate[];
const codeOf = (fate: Fate): number => fates.indexOf(fate) + 1;
const usedCode = codeOf('used');

/** These follow from what the analyst or the file asked for, and so need no warning. */
const intended: Fate[] = ['used', 'filtered', 'unavailable'];

/** What became of every row. A case is known by its first row, and is used if any choice of it is. */
export class Account {
  /** By row: the first row of its case. Null where each row is a case. */
  firstRows: Uint32Array | null = null;
  readonly #lines: Uint32Array;
  readonly #rowFates: Uint8Array;
  readonly #caseFates: Uint8Array;

  constructor(lines: Uint32Array) {
    this.#lines = lines;
    this.#rowFates = new Uint8Array(lines.length);
    this.#caseFates = new Uint8Array(lines.length);
  }

  hasRow(row: number): boolean {
    return this.#rowFates[row] === 0;
  }

  dropRow(row: number, fate: Fate): void {
    this.#rowFates[row] ||= codeOf(fate);
  }

  dropCase(firstRow: number, fate: Fate): void {
    this.#caseFates[firstRow] ||= codeOf(fate);
  }

  useCase(firstRow: number): void {
    this.#caseFates[firstRow] = usedCode;
  }

  entries(): AccountEntry[] {
    const tallies = (['case', 'row'] as const).map((unit) =>
      fates.map((kind) => ({ kind, unit, rows: 0, list: new LineList() })),
    );
    const [ofCases, ofRows] = tallies;
    const [lines, rowFates, caseFates] = [this.#lines, this.#rowFates, this.#caseFates];
    for (let row = 0; row < lines.length; row++) {
      const rowFate = rowFates[row];
      if (caseFates[row] > 0) ofCases[caseFates[row] - 1].list.add(lines[row]);
      if (rowFate > 0) ofRows[rowFate - 1].list.add(lines[row]);
      if (rowFate > 0) ofRows[rowFate - 1].rows++;
      else ofCases[caseFates[this.firstRows?.[row] ?? row] - 1].rows++;
    }
    return tallies
      .flat()
      .filter(({ list }) => list.count > 0)
      .map(({ kind, unit, rows, list: { count, lines } }) => ({
        kind,
        count,
        rows,
        lines,
        description: `${countOf(count, unit)} ${phrases[kind]}`,
        action: kind === 'used' ? 'used' : 'left out',
      }));
  }
}

export function describeEntry({ description, lines, count }: AccountEntry): string {
  return `${description} (${describeLines(lines, count)})`;
}

export function accountWarnings(entries: readonly AccountEntry[]): Warning[] {
  return entries
    .filter(({ kind }) => !intended.includes(kind))
    .map((entry) => ({ code: entry.kind, message: `Left out: ${describeEntry(entry)}.` }));
}

import { formatCount, listNames } from '../support/text.ts';

const KEPT_LINES = 20;

/** Counts lines, and remembers the first of them for a message. */
export class LineList {
  count = 0;
  readonly lines: number[] = [];

  add(line: number): void {
    if (this.count++ < KEPT_LINES) this.lines.push(line);
  }

  toString(): string {
    return describeLines(this.lines, this.count);
  }
}

/** "line 4", "lines 4, 9 and 12", "lines 4, 9 and 310 more". */
export function describeLines(lines: readonly number[], count: number): string {
  const shown = lines.slice(0, 10).map(String);
  if (count > shown.length) shown.push(`${formatCount(count - shown.length)} more`);
  return `${count === 1 ? 'line' : 'lines'} ${listNames(shown, Infinity)}`;
}

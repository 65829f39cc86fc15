/**
 * Splits one row of delimited text into trimmed cells, or gives null if a quoted cell is still open
 * at its end. Parsers that take a whole stream cannot say which line a row came from, and take a
 * space before a quotation mark for the start of an unquoted cell.
 */
export type SplitCells = (text: string) => string[] | null;

const SPACE = 32;
const QUOTATION_MARK = 34;

export function delimitedBy(delimiter: string): SplitCells {
  if (delimiter === ' ') return splitAtSpaces;
  return (text) => {
    const cells: string[] = [];
    for (let start = 0; start <= text.length;) {
      let end = text.indexOf(delimiter, start);
      if (end < 0) end = text.length;
      let cell = text.slice(start, end);
      if (
        end > start &&
        (mayBeSpace(text.charCodeAt(start)) || mayBeSpace(text.charCodeAt(end - 1)))
      ) {
        cell = cell.trim();
      }
      if (cell.length > 0 && cell.charCodeAt(0) === QUOTATION_MARK) {
        const open = text.indexOf('"', start);
        const close = closingQuote(text, open);
        if (close < 0) return null;
        end = text.indexOf(delimiter, close);
        if (end < 0) end = text.length;
        const isWhole = end === close + 1 || text.slice(close + 1, end).trim() === '';
        cell = (
          isWhole ? text.slice(open + 1, close).replaceAll('""', '"') : text.slice(open, end)
        ).trim();
      }
      cells.push(cell);
      start = end + 1;
    }
    return cells;
  };
}

function mayBeSpace(character: number): boolean {
  return character <= SPACE || character > 127;
}

function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  return close;
}

function splitAtSpaces(text: string): string[] {
  if (text.trimStart().startsWith('#')) return [text.trim()];
  if (!text.includes('"')) return text.trim().split(/[ \t]+/);
  const cells = text.match(/"[^"]*"(?!\S)|\S+/g) ?? [''];
  return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1').trim());
}

/**
 * Splits at the gutters that run down all the given lines, the first of which is the header. This
 * reads aligned text whose cells hold spaces or are empty. Null if there are no gutters.
 */
export function alignedLike(lines: readonly string[]): SplitCells | null {
  const width = Math.max(...lines.map((line) => line.length));
  const isGutter = (at: number): boolean => lines.every((line) => (line[at] ?? ' ') === ' ');
  const blocks: number[] = [];
  for (let at = 0; at < width; at++)
    if (!isGutter(at) && (at === 0 || isGutter(at - 1))) blocks.push(at);
  // A block with no heading is a later word of the column before it.
  const cuts = blocks.filter(
    (at, index) => index > 0 && lines[0].slice(at, blocks[index + 1]).trim() !== '',
  );
  if (cuts.length === 0) return null;
  return (text) => {
    // A longer value than any seen so far may reach back into the gutter.
    const starts = [
      0,
      ...cuts.map((at) => (at < text.length ? text.lastIndexOf(' ', at) + 1 : at)),
    ];
    return starts.map((start, index) => text.slice(start, starts[index + 1]).trim());
  };
}

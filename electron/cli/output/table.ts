const GAP = '  ';
const NUMBER = /^([<>≤≥] ?)?[-+−]?[\d.,]+(e[-+]?\d+)?( ?(%|s|ms|MB))?$|^[-–—]?$/;
const DOUBLE_WIDTH =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

/** Columns of numbers are aligned right, the first and all others left. */
export function formatTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [head, ...rows].map((row) => row.map((cell) => cell.replace(/[\n\t]/g, ' ')));
  const columns = head.map((_, column) => ({
    width: lines.reduce((widest, line) => Math.max(widest, widthOf(line[column])), 0),
    numeric: column > 0 && rows.every((row) => NUMBER.test(row[column])),
  }));
  const pad = (cell: string, column: number): string => {
    const { width, numeric } = columns[column];
    const padding = ' '.repeat(width - widthOf(cell));
    return numeric ? padding + cell : cell + padding;
  };
  return lines.map((line) => line.map(pad).join(GAP).trimEnd()).join('\n');
}

function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '').replace(DOUBLE_WIDTH, '..')].length;
}

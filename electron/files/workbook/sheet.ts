import { checkLimit } from '#shared/data/size-caps.ts';
import { Damage } from '../damage.ts';
import { cellText } from '../table-builder.ts';
import { TextGatherer, type Sheet, type Workbook } from './contents.ts';
import { scanXml, type Attributes } from './xml.ts';

const DAY = 86_400_000;
/** Column XFD. */
const LAST_COLUMN = 16_383;

/** Calls `onRow` with each row that is not empty. Its cells start at column A, and end at the last filled one. */
export async function scanSheet(
  { name: sheetName, part }: Sheet,
  workbook: Workbook,
  onRow: (cells: string[], line: number) => void,
  hasEnough?: () => boolean,
): Promise<void> {
  const gatherer = new TextGatherer();
  let cells: string[] = [];
  let cell: Attributes = {};
  let [line, column] = [0, -1];
  const endCell = (): void => {
    const text = textOf(gatherer.take(), cell, workbook);
    if (text === undefined || column < 0 || column > LAST_COLUMN)
      throw new Damage(`a cell in row ${line} of the sheet ${sheetName} makes no sense`);
    if (text === '') return;
    while (cells.length < column) cells.push('');
    cells[column] = text;
  };
  await scanXml(part, {
    hasEnough,
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes();
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
      } else if (name === 'row') {
        [cells, column, line] = [[], -1, Number(attributes().r) || line + 1];
        checkLimit('lines', line, part.name);
      } else gatherer.mark(name, true);
    },
    text: (text) => gatherer.add(text),
    close(name) {
      if (name === 'c') endCell();
      else if (name !== 'row') gatherer.mark(name, false);
      else if (cells.length > 0) onRow(cells, line);
    },
  });
}

/** From 0, for a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function textOf(
  value: string,
  { t: type, s: style }: Attributes,
  workbook: Workbook,
): string | undefined {
  // An error, such as #N/A, is no value.
  if (value === '' || type === 'e') return '';
  if (type === 's') return workbook.texts[Number(value)];
  if (type === 'b') return String(value === '1' || value === 'true');
  if (type === 'd') return cellText(new Date(value.replace(/(T[\d:.]+)$/, '$1Z'))) || value;
  const number = type === undefined || type === 'n' ? Number(value) : NaN;
  if (Number.isNaN(number)) return value;
  const isDate = workbook.showsDate[Number(style ?? 0)];
  return isDate ? cellText(new Date(Math.round(workbook.origin + DAY * number))) : String(number);
}

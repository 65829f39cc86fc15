import Papa from 'papaparse';
import { chosenEntry, type ChoiceData } from '../../data/choices.ts';
import { guarded } from '../../support/text.ts';

export interface LongColumns {
  case: string;
  person: string;
  segment: string;
  item: string;
  chosen: string;
}

export const LONG_COLUMNS: LongColumns = {
  case: 'case',
  person: 'person',
  segment: 'segment',
  item: 'item',
  chosen: 'chosen',
};

const CASES_PER_PIECE = 10_000;

/** Unweighted single choices as CSV with a row for each offered item, in pieces to be joined or streamed. */
export function* longCsvPieces(
  data: ChoiceData,
  columns: LongColumns = LONG_COLUMNS,
): Generator<string, void> {
  const { items, segments, offsets, offered, chosen, segment, person, attributes } = data;
  const [itemCells, segmentCells] = [items.map(guarded), segments.map(guarded)];
  yield formatRows([
    [
      columns.case,
      ...(person ? [columns.person] : []),
      columns.segment,
      columns.item,
      columns.chosen,
      ...attributes.map(({ name }) => guarded(name)),
    ],
  ]);
  for (let first = 0; first < chosen.length; first += CASES_PER_PIECE) {
    const rows: (string | number)[][] = [];
    for (let index = first; index < Math.min(first + CASES_PER_PIECE, chosen.length); index++) {
      for (let entry = offsets[index]; entry < offsets[index + 1]; entry++) {
        rows.push([
          index + 1,
          ...(person ? [person[index] + 1] : []),
          segmentCells[segment[index]],
          itemCells[offered[entry]],
          entry === chosenEntry(data, index) ? 1 : 0,
          ...attributes.map(({ values, levels, isOfPerson }) => {
            if (!isOfPerson && data.optOuts?.includes(offered[entry])) return '';
            return levels ? guarded(levels[values[entry]] ?? '') : values[entry];
          }),
        ]);
      }
    }
    yield formatRows(rows);
  }
}

export function formatLongCsv(data: ChoiceData, columns?: LongColumns): string {
  return [...longCsvPieces(data, columns)].join('');
}

function formatRows(rows: (string | number)[][]): string {
  return `${Papa.unparse(rows, { newline: '\n' })}\n`;
}

// How a file of choices is read. A setting with the name of one of the core's data options becomes it.
import { parseNumber } from '#shared/data/cells.ts';
import { chosenReadings, layoutNames } from '#shared/data/options.ts';
import { choice, names, number, repeated, someNames, text } from './kinds.ts';
import { grouped, type OptionsOf } from './setting.ts';

const withThousands = { fromText: (typed: string) => parseNumber(typed, 'point') };

export const dataSettings = {
  ...grouped('Reading the data (needed only where the file leaves doubt):', {
    layout: choice('name', 'how the choices are laid out', layoutNames),
    case: someNames('columns', 'long: the columns that identify a case'),
    item: someNames('columns', 'the columns or attributes that name the option, or none'),
    chosen: text('column', 'the column that says what was chosen'),
    chosenAs: choice('reading', 'what that column holds', chosenReadings),
    mark: text('value', 'long: the value that marks the chosen row'),
    available: someNames('columns', 'wide: CODE=COL,CODE=COL; long: one column, or none'),
    notOffered: someNames(
      'attribute=value,...',
      'an option with this value was not offered, or none',
    ),
    repeats: choice('action', 'for an option that stands twice in a set', ['keep', 'merge']),
    severalChosen: choice('action', 'for a case with several choices', ['drop', 'each']),
    slots: someNames('columns', 'slots, rankings: the columns that hold the options'),
    setColumn: text('column', 'list, rankings: the column that holds all the options'),
    separator: text('text', 'what stands between the options in that column'),
    winner: choice('side', 'pairs: whose wins a cell counts', ['row', 'column']),
    rankColumns: someNames('columns', "rankings: the columns that hold each option's rank"),
    ranks: choice('reading', 'rankings: which choices to take', ['first', 'successive']),
    unranked: choice('reading', 'rankings: not shown, or ranked lower', ['hidden', 'lower']),
    member: text('name', 'the file in a zip archive'),
    sheet: text('name', "the workbook's sheet, or the table in an R or SAS file"),
    valueLabels: choice('reading', 'SPSS, Stata, R: how to read labelled values', [
      'names',
      'codes',
    ]),
    encoding: text('name', 'such as windows-1252'),
    delimiter: text('character', 'between cells: a character, tab or space'),
    headerLine: number(
      'number',
      'the line that names the columns, 0 for none',
      'count',
      withThousands,
    ),
    decimal: choice('mark', 'the decimal mark', ['point', 'comma']),
    dateOrder: choice('order', 'how to read 01/02/2024', ['day-first', 'month-first']),
  }),
  ...grouped('Segments, rows and options:', {
    compute: repeated(text('name=expression', 'a new column, by arithmetic and comparisons')),
    segmentBy: someNames('columns', 'a segment for each value, or combination of values'),
    cut: repeated(text('column=values', 'segments by cutting a number or date at these values')),
    quantiles: repeated(text('column=parts', 'segments of about equal size')),
    group: repeated(text('column:name=values', 'one segment for these values; * for all others')),
    where: repeated(text('column=values', 'keep only these rows; also !=, <, <=, > and >=')),
    weight: text('column', 'sampling weights'),
    count: text('column', 'how many identical cases each stands for'),
    person: text('column', 'who chose, where people chose more than once, or none'),
    rename: names('old=new,...', 'rename options; those given one name are merged', {
      repeatable: true,
    }),
    dropItems: someNames('options', 'take these out of every set'),
    minChosen: number('number', 'drop options chosen fewer times', 'nonNegative', withThousands),
    minOffered: number('number', 'drop options offered fewer times', 'nonNegative', withThousands),
    mergeRareAs: text('name', 'merge those rare options instead'),
  }),
};
export type DataSettings = OptionsOf<typeof dataSettings>;

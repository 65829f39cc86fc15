import { InputError } from '#shared/support/errors.ts';

const UNPACK = 'Unpack it, or compress it with gzip instead.';

/** By a file's first bytes, in Latin-1: what it is, and how to get its data out. */
const foreignFormats: [start: RegExp, what: string, advice: string][] = [
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    'an old Excel workbook (.xls), or one with a password',
    'In Excel, use File > Save As, and choose .xlsx with no password, or CSV UTF-8.',
  ],
  [
    /^\$FL[23]/,
    'an SPSS file (.sav)',
    'In SPSS, use File > Export > CSV Data. In R: write.csv(haven::read_sav(file), "choices.csv").',
  ],
  [
    /^<stata_dta>/,
    'a Stata file (.dta)',
    'In Stata, export it as CSV: export delimited using choices.csv',
  ],
  [/^\0{12}\xc2\xea\x81\x60/, 'a SAS file (.sas7bdat)', 'In SAS, use PROC EXPORT with DBMS=CSV.'],
  [/^(RD[XAB][23]\n|X\n\0\0)/, 'an R data file', 'In R, load it and use write.csv().'],
  [/^SQLite format 3/, 'an SQLite database', 'Export the table of choices as CSV.'],
  [/^ARROW1/, 'an Arrow or Feather file', 'Write it as Parquet or CSV.'],
  [/^%PDF-/, 'a PDF document', 'Export the data as CSV from the program that made it.'],
  [/^BZh\d1AY/, 'compressed with bzip2', UNPACK],
  [/^\xfd7zXZ/, 'compressed with xz', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^.{257}ustar[\0 ]/s, 'a tar archive', 'Unpack it, and open the data file inside.'],
];

export function refuseForeignFormat(start: Buffer, name: string): void {
  // Before version 13, a Stata file starts with its release, its byte order, and a 1.
  const isOldStata =
    start[0] >= 102 && start[0] <= 115 && [1, 2].includes(start[1]) && start[2] === 1;
  const text = isOldStata ? '<stata_dta>' : start.toString('latin1', 0, 300);
  const format = foreignFormats.find(([pattern]) => pattern.test(text));
  if (format)
    throw new InputError(
      'unsupported-format',
      `${name} is ${format[1]}, which cannot be read. ${format[2]}`,
    );
}

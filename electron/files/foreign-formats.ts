import { InputError } from '#shared/support/errors.ts';

const UNPACK = 'Unpack it, or compress it with gzip instead.';
const SAS_EXPORT = 'In SAS, write it with the XPORT engine, or use PROC EXPORT with DBMS=CSV.';

/** By a file's first bytes, in Latin-1: what it is, and how to get its data out. */
const foreignFormats: [start: RegExp, what: string, advice: string][] = [
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    'an old Excel workbook (.xls), or one with a password',
    'In Excel, use File > Save As, and choose .xlsx with no password, or CSV UTF-8.',
  ],
  [/^.{8}ENCRYPTEDSAV/s, 'an SPSS file with a password', 'In SPSS, save it with no password.'],
  [/^.{40}ASCII SPSS PORT FILE/s, 'an SPSS portable file (.por)', 'In SPSS, save it as .sav.'],
  [/^\*\*COMPRESSED\*\*/, 'a SAS file made by PROC CPORT', SAS_EXPORT],
  [/^\0{12}\xc2\xea\x81\x60/, 'a SAS file (.sas7bdat)', SAS_EXPORT],
  [
    /^(RDA[23]\r?\nA|A\r?\n[23]\r?\n\d{6})\r?\n/,
    'an R data file saved as text',
    'In R, save it again without ascii = TRUE.',
  ],
  [/^SQLite format 3/, 'an SQLite database', 'Export the table of choices as CSV.'],
  [/^ARROW1/, 'an Arrow or Feather file', 'Write it as Parquet or CSV.'],
  [/^%PDF-/, 'a PDF document', 'Export the data as CSV from the program that made it.'],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^.{257}ustar[\0 ]/s, 'a tar archive', 'Unpack it, and open the data file inside.'],
];

export function refuseForeignFormat(start: string, name: string): void {
  const format = foreignFormats.find(([pattern]) => pattern.test(start));
  if (format)
    throw new InputError(
      'unsupported-format',
      `${name} is ${format[1]}, which cannot be read. ${format[2]}`,
    );
}

import type { Table, TableSource } from '#shared/data/table.ts';
import type { DataFile } from './bytes.ts';

interface BinaryFormat {
  format: TableSource['format'];
  /** Whether a file's first bytes, in Latin-1, are this format's. */
  startsSo: (start: string) => boolean;
  /** Whether a file may hold several tables. */
  hasSheets?: boolean;
  /** A reader and its libraries are loaded only when needed. */
  load: () => Promise<(file: DataFile, source: TableSource) => Promise<Table>>;
}

export const binaryFormats: BinaryFormat[] = [
  {
    format: 'parquet',
    startsSo: (start) => /^PAR1(?![\t -~])/.test(start),
    load: async () => (await import('./parquet.ts')).readParquet,
  },
  {
    format: 'spss',
    startsSo: (start) => /^\$FL[23]/.test(start),
    load: async () => (await import('./statistical/spss.ts')).readSpss,
  },
  {
    format: 'stata',
    // Before version 13: the release (102 to 115), the byte order, and a 1.
    startsSo: (start) =>
      start.startsWith('<stata_dta>') ||
      (/^[f-s]/.test(start) && ['\x01\x01', '\x02\x01'].includes(start.slice(1, 3))),
    load: async () => (await import('./statistical/stata.ts')).readStata,
  },
  {
    format: 'sas',
    startsSo: (start) => /^HEADER RECORD\*{7}LIB(RARY|V8)/.test(start),
    hasSheets: true,
    load: async () => (await import('./statistical/sas.ts')).readSas,
  },
  {
    format: 'r',
    startsSo: (start) => /^(RD[XB][23]\n)?(X\n\0\0\0|B\n.\0\0\0)/.test(start),
    hasSheets: true,
    load: async () => (await import('./statistical/r.ts')).readR,
  },
];

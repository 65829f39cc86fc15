// Damages sound files at random, and says where a reader then did anything but read or refuse them.
import { readdirSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readTable } from '#electron/files/read-table.ts';
import type { FileOptions } from '#shared/data/options.ts';
import type { Table } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, type Random } from '#shared/support/random.ts';
import { dtaOf, savOf, xlsxOf, zipOf, type Rows } from './file-writers.ts';
import { cellsIn, formatFixture, sawtoothFile } from './files.ts';
import { scratchFolder } from './scratch.ts';

interface Subject {
  name: string;
  bytes: Buffer;
  /** Wraps the damaged bytes, so that they get past a checksum. */
  pack?: (bytes: Buffer) => Buffer;
  options?: FileOptions;
  /** What is read despite the damage must have the same `cells` (a checksum) or `rows` (a count). */
  keeps: 'cells' | 'rows' | 'nothing';
  /** Whether the format gives no sign of being cut off at this length. */
  hidesCutAt?: (bytes: Buffer) => boolean;
}

const rows: Rows = [
  ['case', 'item', 'chosen'],
  ...range(12).map((row) => [row >> 1, 1 + (row % 2), row % 2]),
];
const csv = rows.join('\n');
const style = { isBigEndian: true, labels: { item: ['Café', 'Tea'] } };
const sheet = `<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>b</t></is></c></row>${'<row><c s="1"><v>45000</v></c><c t="b"><v>1</v></c></row>'.repeat(3)}`;
const parts = {
  'xl/sharedStrings.xml': '<sst><si><r><t>a &amp;</t></r><r><t> b</t></r></si></sst>',
  'xl/styles.xml':
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d/m"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>',
  'xl/s.xml': `<worksheet><sheetData>${sheet}</sheetData></worksheet>`,
};

function subjects(): Subject[] {
  const fixtures = readdirSync(new URL('../fixtures/formats', import.meta.url)).filter(
    (name) => name !== 'make.R',
  );
  return [
    ...fixtures.map((name): Subject => ({
      name,
      bytes: formatFixture(name),
      options: name.endsWith('.RData') ? { sheet: 'compact' } : {},
      keeps: /^(gzip|bzip2|xz)/.test(name) ? 'cells' : name.endsWith('.xpt') ? 'nothing' : 'rows',
      hidesCutAt: ({ length }) => name === 'version-5.xpt' && length % 80 === 0,
    })),
    {
      name: 'R, unpacked',
      bytes: gunzipSync(formatFixture('gzip.rds')),
      pack: gzipSync,
      keeps: 'rows',
    },
    { name: 'big-endian SPSS', bytes: savOf(rows, style), keeps: 'rows' },
    { name: 'big-endian Stata', bytes: dtaOf(rows, 117, style), keeps: 'rows' },
    {
      name: 'zip',
      bytes: zipOf({ 'README.md': 'Simulated', 'a.csv': csv }),
      options: { member: 'a.csv' },
      keeps: 'cells',
    },
    { name: 'xlsx', bytes: xlsxOf('', parts), keeps: 'rows' },
    ...Object.entries(parts).map(([name, xml]): Subject => ({
      name,
      bytes: Buffer.from(xml),
      pack: (bytes) => xlsxOf('', { ...parts, [name]: bytes }),
      keeps: 'nothing',
    })),
    {
      name: 'JSON',
      bytes: Buffer.from(JSON.stringify(rows.map((row) => ({ set: row, text: '"}{\\' })))),
      keeps: 'nothing',
    },
    {
      name: 'Sawtooth',
      bytes: Buffer.from(sawtoothFile),
      keeps: 'nothing',
      // Between respondents, or so early that it is a table of numbers.
      hidesCutAt: (bytes) => bytes.length < 22 || /\n3( 9?)?\s*$/.test(bytes.toString()),
    },
  ];
}

const falseLengths = [0, 1, -1, -2, 255, 2 ** 16, 2 ** 24, 4e7, 2 ** 31 - 1, -(2 ** 31)];

function damaged(sound: Buffer, random: Random): [how: string, bytes: Buffer] {
  const bytes = Buffer.from(sound);
  // Headers are where the lengths are.
  const place = () =>
    randomIndex(random, Math.min(bytes.length - 4, random() < 0.5 ? 1500 : Infinity));
  const at = place();
  switch (randomIndex(random, 5)) {
    case 0:
      return ['cut', bytes.subarray(0, randomIndex(random, bytes.length))];
    case 1: {
      const length = falseLengths[randomIndex(random, falseLengths.length)];
      bytes[random() < 0.5 ? 'writeInt32LE' : 'writeInt32BE'](
        length,
        random() < 0.5 ? at : at & ~3,
      );
      return ['a false length', bytes];
    }
    case 2:
      return [
        'a gap',
        Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + randomIndex(random, 64))]),
      ];
    case 3:
      bytes[at] ^= 1 << randomIndex(random, 8);
      return ['a bit', bytes];
    default:
      for (let left = 1 + randomIndex(random, 4); left > 0; left--)
        bytes[place()] = randomIndex(random, 256);
      return ['some bytes', bytes];
  }
}

function faultOf(subject: Subject, how: string, bytes: Buffer, table: Table, sound: Table) {
  if (table.columns.some(({ codes }) => codes.length !== table.lines.length))
    return 'ragged columns';
  // With its signature gone, a file is some other kind of file.
  if (table.source.format !== sound.source.format) return null;
  const keeps =
    how === 'cut' && subject.keeps === 'nothing' && !subject.hidesCutAt?.(bytes)
      ? 'rows'
      : subject.keeps;
  if (keeps === 'cells' && !isDeepStrictEqual(cellsIn(table), cellsIn(sound))) return 'other cells';
  return keeps === 'rows' && table.lines.length !== sound.lines.length
    ? `${table.lines.length} rows`
    : null;
}

/** Trial n is the same in every run, so a fault can be tried again alone. */
export async function fuzzFiles(goesOn: (trial: number) => boolean, firstTrial = 0) {
  const [folder, all] = [scratchFolder(), subjects()];
  const read = ({ pack, options }: Subject, bytes: Buffer) =>
    readTable(folder.write('data', pack?.(bytes) ?? bytes), options);
  const result = { trials: 0, refused: 0, slowestSeconds: 0, faults: [] as string[] };
  try {
    const sound: Table[] = [];
    for (const subject of all) sound.push(await read(subject, subject.bytes));
    for (let trial = firstTrial; goesOn(trial); trial++, result.trials++) {
      const subject = all[trial % all.length];
      const [how, bytes] = damaged(subject.bytes, seededRandom(trial));
      const before = process.cpuUsage();
      const fault = await read(subject, bytes).then(
        (table) => faultOf(subject, how, bytes, table, sound[trial % all.length]),
        (error) => (error instanceof InputError ? void result.refused++ : error.stack),
      );
      const { user, system } = process.cpuUsage(before);
      result.slowestSeconds = Math.max(result.slowestSeconds, (user + system) / 1e6);
      if (fault) result.faults.push(`Trial ${trial}, ${subject.name}, ${how}: ${fault}`);
    }
    return result;
  } finally {
    folder.remove();
  }
}

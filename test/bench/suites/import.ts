// Reading and understanding a large simulated file, beside Papa Parse reading it into rows.
import {
  closeSync,
  createReadStream,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import Papa from 'papaparse';
import { readTable } from '#electron/files/read-table.ts';
import { interpret } from '#shared/data/interpret.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, shuffled, type Random } from '#shared/support/random.ts';
import { formatCount } from '#shared/support/text.ts';
import { dtaOf, savOf, type Rows, type Style } from '#test/support/file-writers.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { inOwnProcess, measure, printTable, type Measured } from '../measure.ts';

const items = range(12).map((index) => `Product ${index + 1}`);
const regions = ['north', 'south', 'east', 'west'];
const setOf = (random: Random) => shuffled(random, items).slice(0, 3 + randomIndex(random, 5));
const price = (random: Random) => (100 * random()).toFixed(2);

/** By layout: the header, and the rows of one case. */
const shapes = {
  long: {
    header: 'session,customer,region,product,price,rating,promoted,bought',
    rowsOf(random: Random, index: number) {
      const [set, customer] = [setOf(random), index >> 3];
      const chosen = randomIndex(random, set.length);
      return set.map((item, place) =>
        [
          `s${index.toString(36)}`,
          customer,
          regions[customer % 4],
          item,
          price(random),
          randomIndex(random, 5),
          randomIndex(random, 2),
          Number(place === chosen),
        ].join(),
      );
    },
  },
  wide: {
    header: `id,region,${items.map((item) => `av_${item}`)},choice`,
    rowsOf(random: Random, index: number) {
      const set = setOf(random);
      return [
        [
          index,
          regions[index % 4],
          ...items.map((item) => Number(set.includes(item))),
          set[0],
        ].join(),
      ];
    },
  },
  list: {
    header: 'id,region,menu,choice',
    rowsOf(random: Random, index: number) {
      const set = setOf(random);
      return [
        [index, regions[index % 4], set.join('|'), set[randomIndex(random, set.length)]].join(),
      ];
    },
  },
  slots: {
    header: `id,region,${range(7).map((slot) => `option${slot + 1}`)},choice`,
    rowsOf(random: Random, index: number) {
      const set = setOf(random);
      const slots = range(7).map((slot) => set[slot] ?? '');
      return [[index, regions[index % 4], ...slots, set[randomIndex(random, set.length)]].join()];
    },
  },
};

export function writeSimulated(path: string, layout: keyof typeof shapes, rowCount: number) {
  const [file, random] = [openSync(path, 'w'), seededRandom(1)];
  let [rows, cases, batch] = [0, 0, [shapes[layout].header]];
  while (rows < rowCount) {
    const added = shapes[layout].rowsOf(random, cases++);
    rows += added.length;
    if (batch.push(...added) < 10_000 && rows < rowCount) continue;
    writeSync(file, `${batch.join('\n')}\n`);
    batch = [];
  }
  closeSync(file);
  return cases;
}

export const importFile = (path: string) =>
  measure(
    async () =>
      interpret(await readTable(path), { segments: [{ column: 'region' }] }).profile.observations,
  );

export const parseFile = (path: string) =>
  measure(
    () =>
      new Promise<number>((resolve) =>
        Papa.parse(createReadStream(path), { complete: ({ data }) => resolve(data.length) }),
      ),
  );

const writers = {
  '.sav': savOf,
  '.dta': (rows: Rows, style: Style) => dtaOf(rows, 117, style),
};

/** The long CSV file's table again, with the products as labelled codes. */
export function convertFile(path: string, format: keyof typeof writers) {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  const cellOf = (text: string) =>
    items.indexOf(text) + 1 || (/^\d/.test(text) ? Number(text) : text);
  const rows = lines.map((line) => line.split(',').map(cellOf)) as Rows;
  writeFileSync(path + format, writers[format](rows, { labels: { product: items } }));
  return path + format;
}

/** `npm run bench -- import` reads a million rows. IMPORT_ROWS=1e7 gives the longer form. */
export function run() {
  const rowCount = Number(process.env.IMPORT_ROWS ?? 1e6);
  const folder = scratchFolder();
  const path = folder.path('choices.csv');
  // Ten million rows of strings would take gigabytes, in Papa Parse and in the conversion.
  const fitsInMemory = rowCount <= 2e6;
  const rowOf = (layout: string, format: string, file: string, choices: number) => {
    const ours = inOwnProcess<Measured<number>>(import.meta.url, 'importFile', file);
    if (ours.value !== choices) throw new Error(`Read ${ours.value} choices of ${choices}.`);
    const papa =
      fitsInMemory && file === path
        ? inOwnProcess<Measured<number>>(import.meta.url, 'parseFile', file)
        : null;
    return {
      Layout: layout,
      Format: format,
      'File MB': Math.round(statSync(file).size / 1e6),
      'Import s': ours.seconds,
      'Import CPU s': ours.cpuSeconds,
      'Import MB': Math.round(ours.peakMegabytes),
      'Papa Parse alone s': papa?.seconds ?? 'not run',
      'Papa Parse alone MB': papa ? Math.round(papa.peakMegabytes) : 'not run',
    };
  };
  try {
    const rows = (Object.keys(shapes) as (keyof typeof shapes)[]).flatMap((layout) => {
      const choices = writeSimulated(path, layout, rowCount);
      const formats = layout === 'long' && fitsInMemory ? Object.keys(writers) : [];
      return [
        rowOf(layout, 'CSV', path, choices),
        ...formats.map((format) =>
          rowOf(
            layout,
            format,
            inOwnProcess(import.meta.url, 'convertFile', path, format),
            choices,
          ),
        ),
      ];
    });
    printTable(
      `Import of ${formatCount(rowCount)} rows: reading, guessing the roles, segments and the profile`,
      rows,
    );
  } finally {
    folder.remove();
  }
}

// Reading and understanding a large simulated file, beside Papa Parse reading it into rows.
import { closeSync, createReadStream, openSync, statSync, writeSync } from 'node:fs';
import Papa from 'papaparse';
import { readTable } from '#electron/files/read-table.ts';
import { interpret } from '#shared/data/interpret.ts';
import { range } from '#shared/support/numbers.ts';
import { randomIndex, seededRandom, shuffled, type Random } from '#shared/support/random.ts';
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
};

function writeSimulated(path: string, layout: keyof typeof shapes, rowCount: number) {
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

export function run() {
  const folder = scratchFolder();
  const path = folder.path('choices.csv');
  const cases = [
    ['long', 1e6],
    ['wide', 1e6],
    ['list', 1e6],
    ['long', 1e7],
  ] as const;
  try {
    const rows = cases.map(([layout, rowCount]) => {
      const choices = writeSimulated(path, layout, rowCount);
      const ours = inOwnProcess<Measured<number>>(import.meta.url, 'importFile', path);
      if (ours.value !== choices) throw new Error(`Read ${ours.value} choices of ${choices}.`);
      // Ten million rows of strings would take gigabytes.
      const papa =
        rowCount > 1e6 ? null : inOwnProcess<Measured<number>>(import.meta.url, 'parseFile', path);
      return {
        Layout: layout,
        Rows: rowCount.toLocaleString('en-US'),
        'File MB': Math.round(statSync(path).size / 1e6),
        'Import s': ours.seconds,
        'Import MB': Math.round(ours.peakMegabytes),
        'Papa Parse alone s': papa?.seconds ?? 'not run',
        'Papa Parse alone MB': papa ? Math.round(papa.peakMegabytes) : 'not run',
      };
    });
    printTable('Import: reading, guessing the roles, segments and the profile', rows);
  } finally {
    folder.remove();
  }
}

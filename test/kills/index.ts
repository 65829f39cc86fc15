// `npm run test:kills [COUNT] [SEED]` kills the process that writes a workspace, at random moments
// of each kind of work, and checks the workspace after every kill. It stops at the first fault.
import { statSync, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Cancelled } from '#shared/api/failure.ts';
import { seededRandom } from '#shared/support/random.ts';
import { printTable } from '#test/bench/measure.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { startMigrations } from './migration.ts';
import { startStudy } from './study.ts';
import { killJobs, startVictim } from './victim.ts';

const KILLS_TO_A_WORKSPACE = 50;
/** A write is a small part of the work, so this share of the kills waits for one to begin. */
const AIMED_SHARE = 0.5;
const SHARE_THAT_TAKES_THE_JOBS_TOO = 0.02;

const [count = 1000, seed = Date.now() % 1e6] = process.argv.slice(2).map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
  console.error('Usage: npm run test:kills [COUNT] [SEED]');
  process.exit(2);
}
const random = seededRandom(seed);
const folder = scratchFolder();
process.env.NODE_COMPILE_CACHE = folder.path('compiled');
const newVictim = () => startVictim(folder.path('ready'));

const kinds = ['importing', 'fitting', 'solving', 'sweeping', 'migrating'];
const tally = kinds.map((work) => ({
  work,
  kills: 0,
  'in a write': 0,
  'finished work checked': 0,
}));
/** How long each kind of work took when it last finished. */
const milliseconds = kinds.map(() => 200);

/** Does the work until the kill comes, or just `once`. Gives whether that was in the middle of a write. */
async function killDuring(victim, kind, path, work, { once = false } = {}) {
  let isKilled = false;
  const kill = () => ((isKilled = true), void victim.kill());
  const delay = 1.5 * random() * milliseconds[kind];
  const pause = 2 * random() ** 2;
  const isAimed = random() < AIMED_SHARE;
  let isArmed = isAimed && once;
  const timer = setTimeout(() => (isAimed ? (isArmed = true) : kill()), delay);
  // A journal that holds nothing yet stays until the next write, so only a new one counts.
  const traces = () =>
    [`${path}-journal`, `${path}.version-1.backup.part`].map(
      (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs,
    );
  const tracesBefore = traces();
  const watcher = watch(dirname(path), (_, name) => {
    if (!isArmed || isKilled || name !== `${basename(path)}-journal`) return;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    kill();
  });
  try {
    do {
      const started = performance.now();
      await work(victim);
      milliseconds[kind] = performance.now() - started;
    } while (!once);
  } catch (error) {
    if (!(isKilled && error instanceof Cancelled)) throw error;
  } finally {
    clearTimeout(timer);
    watcher.close();
    await victim.kill();
  }
  if (random() < SHARE_THAT_TAKES_THE_JOBS_TOO) killJobs();
  return traces().some((time, index) => time !== undefined && time !== tracesBefore[index]);
}

console.log(
  `${count} kills with seed ${seed}. After a fault, the files are left in ${folder.root}.`,
);
// Node saves its compiled code only at a clean exit.
await (await newVictim()).retire();
const migration = startMigrations(folder);
let study;
try {
  for (let kill = 0; kill < count; kill++) {
    const kind = kill % kinds.length;
    const row = tally[kind];
    const victim = await newVictim();
    if (row.work === 'migrating') {
      migration.reset();
      row['in a write'] += await killDuring(victim, kind, migration.path, migration.migrate, {
        once: true,
      });
      migration.check();
    } else {
      if (kill % KILLS_TO_A_WORKSPACE > 0) await study.open(victim);
      else study = await startStudy(folder, `study-${kill}`, victim);
      const before = study.finished();
      row['in a write'] += await killDuring(victim, kind, study.path, study.work[row.work]);
      study.check();
      row['finished work checked'] += study.finished() - before;
    }
    row.kills++;
  }
} finally {
  killJobs();
}
folder.remove();
printTable('No kill lost finished work or damaged a workspace', tally);

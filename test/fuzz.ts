// Fuzzes the readers of data files at length: npm run fuzz -- [PROCESSOR SECONDS] [FIRST TRIAL]
import { fuzzFiles } from './support/fuzz-files.ts';

const [MOST_SECONDS, MOST_MEGABYTES] = [2, 500];
const [seconds = 180, firstTrial = 0] = process.argv.slice(2).map(Number);

const { trials, refused, slowestSeconds, faults } = await fuzzFiles(() => {
  const { user, system } = process.cpuUsage();
  return user + system < 1e6 * seconds;
}, firstTrial);
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);

for (const fault of faults) console.log(fault);
console.log(
  `${trials} damaged files, ${refused} refused, ${faults.length} faults. The slowest took ${slowestSeconds.toFixed(2)} s, and the peak was ${megabytes} MB.`,
);
process.exitCode = Number(
  faults.length > 0 || slowestSeconds > MOST_SECONDS || megabytes > MOST_MEGABYTES,
);

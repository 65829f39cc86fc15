// Checks proofs and bounds against enumeration at length: npm run soundness -- [PROBLEMS] [FIRST SEED]
import { checkProblem, newTally } from './shared/optimization/soundness.ts';

const [problems = 100_000, firstSeed = 0] = process.argv.slice(2).map(Number);
if (![problems, firstSeed].every((count) => Number.isInteger(count) && count >= 0)) {
  console.error('Give the number of problems and the first seed as whole numbers.');
  process.exit(2);
}

const tally = newTally();
for (let seed = firstSeed; seed < firstSeed + problems; seed++) {
  const known = tally.faults.length;
  await checkProblem(seed, tally).catch((error) =>
    tally.faults.push(`Seed ${seed}: ${error.stack}`),
  );
  for (const fault of tally.faults.slice(known)) console.log(fault);
  if ((seed + 1) % 10_000 === 0) console.error(`${seed + 1 - firstSeed} of ${problems}`);
}

const { proofs, stoppedEarly, nearTies, faults } = tally;
const { user, system } = process.cpuUsage();
console.log(
  `${problems} problems, ${nearTies} with a runner-up near the default tolerance: ${proofs} proofs, ${stoppedEarly} searches stopped early, ${faults.length} faults, in ${Math.round((user + system) / 1e6)} s of processor time.`,
);
process.exitCode = Number(faults.length > 0);

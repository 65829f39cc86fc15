// One seeded problem, solved in several ways, with every claim checked against enumeration.
import { createInstance } from '#shared/advice/pose.ts';
import { solve } from '#shared/advice/solve.ts';
import { expertiseOf, modelKinds } from '#shared/families/index.ts';
import { goalNames } from '#shared/goals/index.ts';
import { evaluate, logProbabilitiesOf } from '#shared/optimization/instance.ts';
import { baseShareOf, fitsCounts } from '#shared/optimization/limits.ts';
import { Search } from '#shared/optimization/search.ts';
import { exact } from '#shared/optimization/solvers/exact/index.ts';
import { randomIndex } from '#shared/support/random.ts';
import { crewOfOne, settingsOf, subsetsOf, tickingClock } from '#test/support/random-problems.ts';
import { LAST_DIGITS, randomCase, specialCases } from './solvers/exact/cases.ts';

const { tolerance: USUAL } = settingsOf();

/** Most problems are small, for speed. Some are large enough to get past a bound's own enumeration. */
function caseOf(seed: number) {
  if (seed % 101 === 100) {
    const [name, makeCase] = specialCases[Math.floor(seed / 101) % specialCases.length];
    return { name, ...makeCase(seed) };
  }
  const goals = goalNames();
  const kind = modelKinds[seed % modelKinds.length];
  const objective = goals[Math.floor(seed / modelKinds.length) % goals.length];
  // The recipe follows the seed's remainders, which must not go in step with the family and goal.
  const ownSeed = Math.imul(seed + 1, 0x9e3779b1) >>> 1;
  const mostItems = ownSeed % 11 === 0 ? 11 : 8;
  return { name: `${kind}, ${objective}`, ...randomCase(kind, objective, ownSeed, mostItems) };
}

/** Ties between options become gaps of about the tolerance. */
function shaken(value, random, isUtility = false) {
  if (typeof value === 'number') return isUtility ? value + 8 * USUAL * (random() - 0.5) : value;
  if (Array.isArray(value)) return value.map((one) => shaken(one, random, isUtility));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, one]) => [key, shaken(one, random, /^utilit/.test(key))]),
  );
}

function allowedSets(instance) {
  return subsetsOf<number>(instance.candidates)
    .map((set) => [...instance.required, ...set])
    .filter((extras) => fitsCounts(instance, extras))
    .map((extras) => ({ extras, ...evaluate(instance, extras) }))
    .filter(({ allowed }) => allowed)
    .sort((a, b) => a.loss - b.loss);
}

export interface Tally {
  proofs: number;
  stoppedEarly: number;
  nearTies: number;
  faults: string[];
}

export const newTally = (): Tally => ({ proofs: 0, stoppedEarly: 0, nearTies: 0, faults: [] });

export async function checkProblem(seed: number, tally: Tally, expertiseFor = expertiseOf) {
  const { name, random, problem, ...drawn } = caseOf(seed);
  const model = random() < 0.3 ? shaken(drawn.model, random) : drawn.model;
  let instance = createInstance(model, problem);
  if (instance.minBaseShare > 0 && random() < 0.3) {
    // A floor that one set meets exactly.
    const extras = instance.candidates.filter(() => random() < 0.3);
    const shares = logProbabilitiesOf(instance, extras).map((own) => baseShareOf(instance, own));
    problem.constraints.minBaseShare = Math.min(1, ...shares);
    instance = createInstance(model, problem);
  }
  const sets = allowedSets(instance);
  const leastLoss = sets[0]?.loss ?? Infinity;
  const slack = LAST_DIGITS * (instance.measure.scale ?? 1);

  const judge = (
    run: string,
    tolerance: number,
    loss: number,
    bound: number,
    isProved: boolean,
  ) => {
    const fault = (text: string) => tally.faults.push(`Seed ${seed} (${name}), ${run}: ${text}.`);
    if (!(bound <= leastLoss + slack)) fault(`the bound ${bound} is beaten by ${leastLoss}`);
    if (!(loss >= leastLoss - slack)) fault(`no allowed set has the loss ${loss}`);
    if (isProved && loss > leastLoss + tolerance + slack)
      fault(`${loss} was called optimal, and ${leastLoss} beats it`);
    tally[isProved ? 'proofs' : 'stoppedEarly']++;
  };

  const result = await solve(model, problem, settingsOf());
  const lossOf = (value: number | null, otherwise: number) =>
    value === null ? otherwise : instance.measure.sign * value;
  const isProved = result.status === 'optimal' || result.status === 'infeasible';
  judge('auto', USUAL, lossOf(result.value, Infinity), lossOf(result.bound, -Infinity), isProved);
  if (instance.conflict !== null) return;

  // From the runner-up, a bound that is even slightly too high loses the best set.
  const runnerUp = sets.find(({ loss }) => loss > leastLoss + 100 * slack);
  const lead = runnerUp ? runnerUp.loss - leastLoss : 0;
  if (lead > 0.1 * USUAL && lead < 10 * USUAL) tally.nearTies++;
  const way = randomIndex(random, 3);
  const runs = {
    'a tolerance just under the lead': {
      tolerance: Math.max(0, lead - 10 * slack),
      from: runnerUp,
    },
    [['stopped early', 'in parts', 'a wide tolerance'][way]]: [
      { tolerance: 0, timeLimit: (1 + randomIndex(random, 9)) / 1000 },
      { tolerance: 0, crew: crewOfOne },
      { tolerance: 3 * lead, from: sets[randomIndex(random, sets.length)] },
    ][way],
  };
  for (const [run, { from, crew, ...fields }] of Object.entries(runs)) {
    const search = new Search(instance, settingsOf(fields), { now: tickingClock() });
    search.crew = crew;
    if (from) search.offer(from.extras);
    const { proof } = exact.run(search, expertiseFor(model, instance));
    // The bound only rises, so its last value vouches for all that were streamed.
    judge(run, fields.tolerance, search.bestLoss, search.lossBound, proof === 'complete');
  }
}

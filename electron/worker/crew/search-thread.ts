// A helper thread. It poses the same problem, and then takes what parts are left of each round.
import { workerData, type MessagePort } from 'node:worker_threads';
import { prepare } from '#shared/advice/solve.ts';
import type { Part, SearchedPart } from '#shared/optimization/parts.ts';
import { Search } from '#shared/optimization/search.ts';
import { searchPart } from '#shared/optimization/solvers/exact/rounds.ts';
import { ANSWERED, claims, type Answer } from './orders.ts';
import type { Question, Round } from './search.ts';

const { model, problem, settings, port } = workerData as Question & { port: MessagePort };
const { instance, expertise } = prepare(model, problem, settings);

port.on('message', (round: Round) => {
  for (const index of claims(round)) {
    const outcome = attempt(round.parts[index], (round.deadline - Date.now()) / 1000);
    port.postMessage({ index, outcome } satisfies Answer<SearchedPart>);
    Atomics.add(round.counters, ANSWERED, 1);
    Atomics.notify(round.counters, ANSWERED);
  }
});

/** A part that fails here is done again by the search itself, which so meets the error. */
function attempt(part: Part, timeLimit: number): SearchedPart | undefined {
  try {
    return searchPart(new Search(instance, { ...settings, timeLimit }), expertise, part);
  } catch {
    return undefined;
  }
}

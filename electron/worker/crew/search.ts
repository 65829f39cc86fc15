// Helper threads for one long proof. They start only when the search first calls on them.
import { availableParallelism } from 'node:os';
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Part, SearchCrew, SearchedPart } from '#shared/optimization/parts.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import { PARTS } from '#shared/optimization/solvers/exact/rounds.ts';
import { range } from '#shared/support/numbers.ts';
import { builtEntry } from '#electron/backend/paths.ts';
import { ANSWERED, claims, orderOf, type Answer, type Order } from './orders.ts';

/** Some tenths of a second, which is also what a thread takes to start. */
const SOLO_WORK = 25_000_000;
/** A helper that has not answered this long after the time limit is taken for lost. */
const GRACE_MILLISECONDS = 1000;

export interface Question extends ProblemAndSettings {
  model: ChoiceModel;
}

export interface Round extends Order {
  parts: Part[];
  /** By `Date.now`. */
  deadline: number;
}

export class SearchThreads implements SearchCrew {
  readonly soloWork: number;
  private readonly question: Question;
  private readonly cores: number;
  private helpers?: { thread: Worker; port: MessagePort }[];

  constructor(question: Question, cores = availableParallelism(), soloWork = SOLO_WORK) {
    this.question = question;
    this.cores = Math.min(cores, PARTS);
    this.soloWork = soloWork;
  }

  start(parts: Part[], secondsLeft: number): ReturnType<SearchCrew['start']> {
    const helpers = (this.helpers ??= range(this.cores - 1).map(() => this.startHelper()));
    const round = { ...orderOf(parts.length), parts, deadline: Date.now() + 1000 * secondsLeft };
    for (const { port } of helpers) port.postMessage(round satisfies Round);
    return (searchHere) => {
      const searched = new Map<number, SearchedPart | undefined>();
      for (const index of claims(round)) searched.set(index, searchHere(parts[index]));
      waitFor(round, parts.length - searched.size);
      for (const { port } of helpers) {
        for (let received; (received = receiveMessageOnPort(port));) {
          const { index, outcome } = received.message as Answer<SearchedPart>;
          searched.set(index, outcome);
        }
      }
      return parts.map((part, index) => searched.get(index) ?? searchHere(part));
    };
  }

  dismiss(): void {
    for (const { thread } of this.helpers ?? []) void thread.terminate();
  }

  private startHelper(): { thread: Worker; port: MessagePort } {
    const { port1, port2: port } = new MessageChannel();
    const thread = new Worker(builtEntry('worker/crew/search-thread'), {
      workerData: { ...this.question, port },
      transferList: [port],
      execArgv: [],
    });
    // Its work falls to the others.
    thread.on('error', () => {});
    return { thread, port: port1 };
  }
}

/** A search is synchronous, so this blocks. */
function waitFor({ counters, deadline }: Round, answers: number): void {
  for (let answered; (answered = Atomics.load(counters, ANSWERED)) < answers;) {
    const patience = deadline + GRACE_MILLISECONDS - Date.now();
    if (Atomics.wait(counters, ANSWERED, answered, patience) === 'timed-out') return;
  }
}

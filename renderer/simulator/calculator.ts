import { Cancelled, errorOf } from '#shared/api/failure.ts';
import type { ModelRevision } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { ScenarioSet } from '#shared/simulator/schema.ts';
import type { Study } from '#shared/simulator/study.ts';
import { call } from '../platform/index.ts';
import type { Order, Outputs, Reply, Work } from './orders.ts';

/** One worker. A new order cancels the one before it. */
export class Calculator {
  #worker: Worker | undefined;
  #model: ChoiceModel | undefined;
  #orders = 0;
  #pending: { resolve(output: unknown): void; reject(error: unknown): void } | undefined;

  ask<Asked extends Work>(model: ChoiceModel, work: Asked): Promise<Outputs[Asked['kind']]> {
    this.#pending?.reject(new Cancelled());
    const order: Order = { id: ++this.#orders, work, ...(model !== this.#model && { model }) };
    this.#model = model;
    (this.#worker ??= this.#start()).postMessage(order);
    return new Promise((resolve, reject) => (this.#pending = { resolve, reject }));
  }

  /** The next order starts it anew. */
  stop(reason: Error = new Cancelled()): void {
    this.#pending?.reject(reason);
    this.#worker?.terminate();
    this.#worker = this.#model = undefined;
  }

  #start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if (data.id !== this.#orders) return;
      if ('failure' in data) this.#pending?.reject(errorOf(data.failure));
      else this.#pending?.resolve(data.output);
    });
    worker.addEventListener('error', ({ message }) =>
      this.stop(new Error(message || 'The simulator could not be started.')),
    );
    return worker;
  }
}

/** For a report: these scenarios, or else the model's stored ones, with their intervals. */
export async function studyFor({ id, model }: ModelRevision, given?: ScenarioSet): Promise<Study> {
  const set = given ?? (await call('scenarios.get', { modelId: id }));
  if (set.scenarios.length === 0) return { ...set, compared: [], sensitivities: [] };
  const calculator = new Calculator();
  return calculator.ask(model, { kind: 'study', set }).finally(() => calculator.stop());
}

import { Cancelled, errorOf } from './failure.ts';
import type { InputOf, MethodName, OutputOf, PartialOf } from './methods.ts';
import type { Task, Transport, Update } from './protocol.ts';

/** Calls a backend method. A failure is thrown as the kind of error that it was. */
export type Call = <Name extends MethodName>(
  method: Name,
  input: InputOf<Name>,
  task?: Task<PartialOf<Name>>,
) => Promise<OutputOf<Name>>;

export function createClient(transport: Transport): Call {
  // Several windows can share a backend, so a counter alone would not tell their tasks apart.
  const client = Math.random().toString(36).slice(2);
  let calls = 0;

  const call: Call = async <Name extends MethodName>(
    method: Name,
    input: InputOf<Name>,
    { signal, onUpdate }: Task<PartialOf<Name>> = {},
  ) => {
    if (signal?.aborted) throw new Cancelled();
    const taskId = `${client}-${calls++}`;
    const cancel = (): void => void call('tasks.cancel', { taskId }).catch(() => {});
    signal?.addEventListener('abort', cancel);
    try {
      // Vue's proxies cannot be cloned for IPC, so every transport gets a plain copy.
      const plain: unknown = JSON.parse(JSON.stringify(input));
      const reply = await transport({ taskId, method, input: plain }, (update) =>
        onUpdate?.(update as Update<PartialOf<Name>>),
      );
      if ('failure' in reply) throw errorOf(reply.failure);
      return reply.output as OutputOf<Name>;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  };
  return call;
}

import { z } from 'zod';

/** A setting that would mend a problem. Each host has its own word for it: a flag, an option, a control. */
const remedySchema = z.object({
  /** As the library's options name it, such as `chosenAs`. */
  setting: z.string(),
  /** What to set it to, where that is known. */
  value: z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]).optional(),
  /** When it is the right thing to do, or what for: "If the column counts choices". */
  when: z.string().optional(),
});
export type Remedy = z.infer<typeof remedySchema>;

export interface Particulars {
  /** What the message mentions, for a program: `{ column: 'cost', line: 12 }`. */
  values?: Record<string, unknown>;
  remedies?: Remedy[];
}

/** Bad input, not a fault of ours. The message names the cause and the place. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  /** The kind of problem, such as `unknown-option`. It stays the same when a message is reworded. */
  readonly code: string;
  readonly values: Record<string, unknown>;
  readonly remedies: Remedy[];

  constructor(code: string, message: string, { values = {}, remedies = [] }: Particulars = {}) {
    super(message);
    this.code = code;
    this.values = values;
    this.remedies = remedies;
  }
}

/** Undefined where the work is refused with an `InputError`. Any other error goes on. */
export function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const warningSchema = z.object({
  code: z.string(),
  message: z.string(),
  remedies: z.array(remedySchema).optional(),
});
export type Warning = z.infer<typeof warningSchema>;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

import { z } from 'zod';

/** Bad input, not a fault of ours. The message names the cause and the place. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

export const warningSchema = z.object({ code: z.string(), message: z.string() });
export type Warning = z.infer<typeof warningSchema>;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

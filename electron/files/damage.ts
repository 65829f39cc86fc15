import { InputError } from '#shared/support/errors.ts';

/** What is wrong with a file's bytes, as the end of a sentence: "it ends too soon". */
export class Damage extends Error {}

export function damagedFile(name: string, kind: string, reason: string): InputError {
  return new InputError('damaged-file', `${name} is a damaged or incomplete ${kind} (${reason}).`);
}

/** Runs a reader, and turns the damage that it finds into a refusal of the file. */
export async function refusingDamage<Value>(
  name: string,
  kind: string,
  read: () => Promise<Value>,
): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof Damage ? damagedFile(name, kind, error.message) : error;
  }
}

/** Whether the error is a library's complaint about the bytes, and not a refusal of ours or the system's. */
export function isFromLibrary(error: unknown): boolean {
  return !(error instanceof InputError) && !(error instanceof Error && 'syscall' in error);
}

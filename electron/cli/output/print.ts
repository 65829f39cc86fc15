import type { Warning } from '#shared/support/errors.ts';
import { isRecord } from '#shared/support/validation.ts';
import { withFlagRemedies } from './remedies.ts';

/** Prints paragraphs for people, leaving out the empty ones. */
export function print(...paragraphs: string[]): void {
  const text = paragraphs.filter(Boolean).join('\n\n');
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown, { oneLine = false } = {}): void {
  process.stdout.write(`${JSON.stringify(value, namingFlags, oneLine ? 0 : 2)}\n`);
}

/** Goes to standard error, so that standard output holds the answer alone. */
export function printNote(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

export function formatWarnings(warnings: readonly Warning[]): string {
  return warnings
    .map((warning) => `Warning (${warning.code}): ${withFlagRemedies(warning)}`)
    .join('\n');
}

/** A name from a file must not be able to steer the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

/** A warning's message names the flags of its remedies, wherever in a result it stands. */
function namingFlags(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  const { message, remedies } = value;
  if (typeof message !== 'string' || !Array.isArray(remedies)) return value;
  return { ...value, message: withFlagRemedies({ message, remedies }) };
}

import type { Warning } from '#shared/support/errors.ts';
import { withFlagRemedies } from './remedies.ts';

/** Prints paragraphs for people, leaving out the empty ones. */
export function print(...paragraphs: string[]): void {
  const text = paragraphs.filter(Boolean).join('\n\n');
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(value: unknown, { oneLine = false } = {}): void {
  process.stdout.write(`${JSON.stringify(value, null, oneLine ? 0 : 2)}\n`);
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

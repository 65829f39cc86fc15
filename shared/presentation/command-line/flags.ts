// Flags as they are typed, for messages and reports that suggest a command.

/** `maxAdd` becomes `--max-add`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A flag with its value, quoted for a POSIX shell. A list, even of one, is first made a CSV line. */
export function flagText(flag: string, value: string | readonly string[]): string {
  const text = typeof value === 'string' ? value : value.map(csvCell).join(',');
  const isPlain = /^[\p{L}\p{N}_.,=:+/-]+$/u.test(text);
  return `${flag} ${isPlain ? text : `'${text.replaceAll("'", "'\\''")}'`}`;
}

function csvCell(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** "A", "A and B", "A, B and C", or past `most` names "A, B and 7 more". */
export function listNames(names: readonly string[], most = 8): string {
  const shown =
    names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function quote(name: string): string {
  return `"${name}"`;
}

/** `listNames`, with each name in quotation marks. */
export function listQuoted(names: readonly string[], most?: number): string {
  return listNames(names.map(quote), most);
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "5,029". */
export function formatCount(count: number): string {
  // The first use of a locale costs a command 10 ms.
  if (!Number.isSafeInteger(count)) return count.toLocaleString('en-US');
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 choice", "5,029 choices". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** A number to so many significant digits, with no trailing zeros. */
export function formatNumber(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function formatPercent(share: number, decimals = 1): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

/** At most so many characters. The middle goes, since long names often differ only at their ends. */
export function shorten(name: string, most: number): string {
  const characters = [...name];
  if (characters.length <= most) return name;
  const kept = Math.floor(most / 2);
  return [...characters.slice(0, most - kept - 1), '…', ...characters.slice(-kept)].join('');
}

/** The name, or if that is taken the first of "name (2)", "name (3)"… that is not. */
export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = `${wanted} (${copy})`;
  return name;
}

/** With an apostrophe in front, if a spreadsheet would run it as a formula. The importer takes one off. */
export function guarded(text: string): string {
  const isFormula = /^'*\s*[=+\-@]|^[\t\r]/.test(text) && !/^[+-]?\d+(\.\d+)?%?$/.test(text);
  return isFormula ? `'${text}` : text;
}

/** What a cell's text can mean: nothing, yes or no, a number, a date. */

const missingWords = new Set([
  '',
  'NA',
  'N/A',
  'n/a',
  '#N/A',
  '#NULL!',
  'NaN',
  'nan',
  'NULL',
  'null',
  '<NA>',
  '.',
  '\\N',
]);

export function isMissing(text: string): boolean {
  // Stata and SAS write .a to .z for kinds of missing value.
  return (
    text.length < 7 && (missingWords.has(text) || (text[0] === '.' && /^\.[a-z_]$/i.test(text)))
  );
}

/** These are missing values only among numbers: elsewhere a dash is a no, and "Inf" a name. */
export function meansNoNumber(text: string): boolean {
  return /^([-–—]+|n\.? ?a\.?|-?inf(inity)?|not (available|applicable|offered))$/i.test(text);
}

/** One Unicode form, single spaces, and no invisible marks. */
export function tidy(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .normalize('NFC')
    .replace(/[\u200B\uFEFF]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** East Asian keyboards type full-width letters and digits. */
function narrow(text: string): string {
  return text.replace(/[！-～]/g, (character) => character.normalize('NFKC'));
}

/** Equal for labels that differ only in case or spacing. */
export function fold(text: string): string {
  // A space between digits is kept, since "1 12" is not "11 2".
  return narrow(tidy(text))
    .toLowerCase()
    .replace(/(?<!\d) | (?!\d)/g, '');
}

/** As `fold`, and equal too for "2" and "2.0", "bus" and "bus.", and a guarded formula and itself. */
export function labelKey(text: string): string {
  return fold(unguarded(text)).replace(/(?<=^-?\d+)\.0+$|(?<=[\p{L}\p{N}])\.$/u, '');
}

/** Exports put an apostrophe before text that a spreadsheet would run as a formula. */
export function unguarded(text: string): string {
  return text[0] === "'" && /^'+\s*[=+\-@]/.test(text) ? text.slice(1) : text;
}

/** Shaped like a code for "not there": −1, −9, −99, −98, 99, 999.9, 9998, 888888, 100000. */
export function isSentinel(number: number): boolean {
  return /^(-[1789]|-(77|88)|-?(9+[789]|9+\.9+|7{3,}|8{3,}|10{4,}))$/.test(String(number));
}

const yesWords =
  'yes y true t x chosen selected available offered instock checked ticked mentioned genannt gewählt ja j wahr waar oui vrai si sí sì sim verdadero verdadeiro vero tak prawda ano pravda evet doğru kyllä tosi igen igaz sant sand да так истина ναι نعم כן 예 네 はい 是 ✓ ✔';
const noWords =
  'no n false f - notchosen notselected unavailable notavailable notoffered outofstock soldout unchecked unticked notmentioned nichtgenannt nichtgewählt nein nee nej falsch onwaar non faux não falso nie fałsz ne nepravda hayır hayir yanlış yanliş nei ei epätosi nem hamis falskt falsk usant нет ні ложь όχι οχι لا לא 아니오 아니요 いいえ 否 ✗';
const flagWords = new Map([
  ...yesWords.split(' ').map((word) => [word, 1] as const),
  ...noWords.split(' ').map((word) => [word, 0] as const),
]);

/** 1 for yes, 0 for no, and NaN for anything else. */
export function parseFlag(text: string): number {
  return /^[01]([.,]0+)?$/.test(text) ? Number(text[0]) : (flagWords.get(fold(text)) ?? NaN);
}

export type DecimalMark = 'point' | 'comma';

const plainNumber = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const groupedNumber = {
  point: /^[-+]?[1-9]\d{0,2}([,' ’]\d{3})+(\.\d+)?$/,
  comma: /^[-+]?[1-9]\d{0,2}([.' ’]\d{3})+(,\d+)?$/,
};

/** A finite number or NaN. Takes thousands separators, currency signs and percentages. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  if (text.length > 64 || !/[\d０-９]/.test(text)) return NaN;
  if (decimal === 'point' && plainNumber.test(text)) return finiteOrNaN(Number(text));
  let digits = narrow(tidy(text))
    .replace('−', '-')
    .replace(/^(-?)\p{Sc} ?| ?[\p{Sc}%]$/gu, '$1');
  if (groupedNumber[decimal].test(digits)) {
    digits = digits.replace(decimal === 'point' ? /[,' ’]/g : /[.' ’]/g, '');
  } else if (decimal === 'comma' && digits.includes('.')) return NaN;
  if (decimal === 'comma') digits = digits.replace(',', '.');
  if (!plainNumber.test(digits)) return NaN;
  return finiteOrNaN(Number(digits) / (text.endsWith('%') ? 100 : 1));
}

function finiteOrNaN(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

export type DateOrder = 'day-first' | 'month-first';

const timeOfDay =
  /(?:T|,? )(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:Z|UTC|[-+]\d\d:?\d\d)?$/i;
const monthNames = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Milliseconds from 1970, or NaN. The time is taken as written, whatever its zone. */
export function parseDate(text: string, order: DateOrder): number {
  if (text.length > 40) return NaN;
  const time = timeOfDay.exec(text);
  const parts = text.slice(0, time?.index).split(/[-/., ]+/);
  if (parts.length !== 3) return NaN;
  const named = parts.findIndex((part) => monthNames.includes(part.slice(0, 3).toLowerCase()));
  if (named >= 0)
    parts[named] = String(monthNames.indexOf(parts[named].slice(0, 3).toLowerCase()) + 1);
  if (!parts.every((part) => /^(\d\d?|\d{4})$/.test(part))) return NaN;

  const [first, second, third] = parts.map(Number);
  const isMonthFirst =
    named === 0 || (named < 0 && order === 'month-first' && !/^\d+\./.test(text));
  let [year, month, day] = isMonthFirst ? [third, first, second] : [third, second, first];
  if (parts[0].length === 4) [year, month, day] = [first, second, third];
  else if (parts[2].length === 2) year += year < 69 ? 2000 : 1900;
  else if (parts[2].length !== 4) return NaN;
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return NaN;
  if (!time) return midnight.getTime();

  const [, hour, minute, seconds = '0', half] = time;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return midnight.getTime() + 1000 * (3600 * hours + 60 * Number(minute) + Number(seconds));
}

export function formatDate(milliseconds: number): string {
  return new Date(milliseconds)
    .toISOString()
    .replace(/(T00:00:00)?\.000Z$|Z$/, '')
    .replace('T', ' ');
}

/** What surveys and logs write where nothing was chosen, unless it is the name of an item. */
export function meansNoChoice(text: string): boolean {
  return (
    isMissing(text) ||
    /^(0|-\d*|\?|9+[789]|7{4,}|8{4,}|none|no_?(choice|answer|purchase)|nothing|unknown|missing|refused|\[\]|\{\})$/.test(
      labelKey(text),
    )
  );
}

/** Decides only where the table's shape cannot, as for a frequent answer that has no columns. */
export function saysDontKnow(text: string): boolean {
  return /^(do?n.?o?tknow|dk|notsure|unsure|undecided|prefernot.*|notanswered|skipped|wei(ß|ss)nicht|keineangabe|k\.a|nsp|nesai[st]pas|nosabe|ns\/nc|nonso|nãosabe|weetniet)$/.test(
    labelKey(text),
  );
}

// Refits as text. Each parameter has its least and greatest value as float32, and then 16 bits for
// each refit that place it between them: on a logarithmic scale if both are positive, as a weight's are.
import { range } from '../support/numbers.ts';

// Node and the window both have them, and the core has the types of neither.
declare function btoa(bytes: string): string;
declare function atob(text: string): string;

const STEPS = 0xffff;
const CHARACTERS_AT_ONCE = 8192;

const bytesEach = (refits: number): number => 8 + 2 * refits;

/** `refits` holds each refit's parameters. */
export function pack(refits: readonly (readonly number[])[]): string {
  const stride = bytesEach(refits.length);
  const bytes = new Uint8Array(stride * refits[0].length);
  const view = new DataView(bytes.buffer);
  const values = new Float64Array(refits.length);
  for (let parameter = 0, start = 0; start < bytes.length; parameter++, start += stride) {
    let [low, high] = [Infinity, -Infinity];
    for (let refit = 0; refit < values.length; refit++) {
      values[refit] = refits[refit][parameter];
      low = Math.min(low, Math.fround(values[refit]));
      high = Math.max(high, Math.fround(values[refit]));
    }
    view.setFloat32(start, low, true);
    view.setFloat32(start + 4, high, true);
    const span = low > 0 ? Math.log(high / low) : high - low;
    for (let refit = 0; span > 0 && refit < values.length; refit++) {
      const part = (low > 0 ? Math.log(values[refit] / low) : values[refit] - low) / span;
      view.setUint16(
        start + 8 + 2 * refit,
        Math.round(STEPS * Math.min(1, Math.max(0, part))),
        true,
      );
    }
  }
  let text = '';
  for (let start = 0; start < bytes.length; start += CHARACTERS_AT_ONCE)
    text += Reflect.apply(
      String.fromCharCode,
      null,
      bytes.subarray(start, start + CHARACTERS_AT_ONCE),
    );
  return btoa(text);
}

/** Null where the text does not hold so many finite parameters. */
export function unpack(packed: string, count: number, parameters: number): Float64Array[] | null {
  const text = atob(packed);
  const stride = bytesEach(count);
  if (text.length !== stride * parameters) return null;
  const view = new DataView(new ArrayBuffer(text.length));
  for (let at = 0; at < text.length; at++) view.setUint8(at, text.charCodeAt(at));
  const refits = range(count).map(() => new Float64Array(parameters));
  for (let parameter = 0, start = 0; parameter < parameters; parameter++, start += stride) {
    const [low, high] = [view.getFloat32(start, true), view.getFloat32(start + 4, true)];
    if (!Number.isFinite(high - low)) return null;
    for (let refit = 0; refit < count; refit++) {
      const part = view.getUint16(start + 8 + 2 * refit, true) / STEPS;
      refits[refit][parameter] = low > 0 ? low * (high / low) ** part : low + (high - low) * part;
    }
  }
  return refits;
}

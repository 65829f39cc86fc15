// In the desktop app a job's messages pass through the main process, which must copy each one
// whole. A large one, such as a table to be stored, goes in pieces so that it causes no stall.
import { deserialize, serialize } from 'node:v8';

const PIECE_BYTES = 2 ** 19;

interface Piece {
  piece: Uint8Array;
  isLast: boolean;
}

export function sendInPieces(message: object, send: (part: object) => void): void {
  const bytes = serialize(message);
  if (bytes.length <= PIECE_BYTES) return send(message);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const end = start + PIECE_BYTES;
    // A copy, since to clone a view is to clone all of its buffer.
    const piece = new Uint8Array(bytes.subarray(start, end));
    send({ piece, isLast: end >= bytes.length } satisfies Piece);
  }
}

export function joiningPieces(listener: (message: unknown) => void): (part: object) => void {
  const pieces: Uint8Array[] = [];
  return (part) => {
    if (!('piece' in part)) return listener(part);
    const { piece, isLast } = part as Piece;
    pieces.push(piece);
    if (isLast) listener(deserialize(Buffer.concat(pieces.splice(0))));
  };
}

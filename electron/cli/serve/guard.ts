// Who may talk to the server, and how much they may say.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { formatCount } from '#shared/support/text.ts';

/** A request that is turned down, with its HTTP status. The message is for the user. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Any port, since a tunnel may bring the server to another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * Gives what follows the token in the request's path. The token is a folder of the address and
 * not a cookie, which a browser would also send to every other port of this machine.
 */
export function admit({ headers, url = '' }: IncomingMessage, token: string): string {
  // A site whose name was pointed at this machine still sends its own name.
  if (!LOOPBACK_HOST.test(headers.host ?? '')) {
    throw new Refusal(403, 'Choicewright answers only to 127.0.0.1 and localhost.');
  }
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    throw new Refusal(403, 'Choicewright answers only to its own page.');
  }
  const folder = `/${token}`;
  const [given, wanted] = [Buffer.from(url.slice(0, folder.length)), Buffer.from(folder)];
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) {
    throw new Refusal(
      403,
      'This address is incomplete or out of date. Open the one that Choicewright printed when it started.',
    );
  }
  return url.slice(folder.length);
}

/** The request's body, which is refused as soon as it is known to pass the limit. */
export async function* limitedBody(
  request: IncomingMessage,
  limit: number,
): AsyncGenerator<Buffer> {
  const tooLarge = new Refusal(
    413,
    `That is larger than the ${formatCount(limit / 2 ** 20)} MB that can be sent from a browser.`,
  );
  if (Number(request.headers['content-length']) > limit) throw tooLarge;
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit) throw tooLarge;
    yield chunk;
  }
}

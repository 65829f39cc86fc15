// Pages come from a scheme of our own. On file: they could read any file of the user's.
import { randomUUID } from 'node:crypto';
import { protocol } from 'electron';
import { readWindowFile, securityHeaders } from '../backend/window-files.ts';

export const SCHEME = 'choicewright';
export const WINDOW_ADDRESS = `${SCHEME}://app/`;

const reportHeaders = {
  ...securityHeaders,
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy':
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
};
const reports = new Map<string, string>();

/** Before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

export function serveScheme(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const report = reports.get(url);
    if (report !== undefined) return new Response(report, { headers: reportHeaders });
    const file = isWindowAddress(url) && (await readWindowFile(new URL(url).pathname.slice(1)));
    if (!file) return new Response(null, { status: 404 });
    return new Response(file.contents, {
      headers: { ...securityHeaders, 'Content-Type': file.type },
    });
  });
}

/** The slash that ends the address ends the host too. `origin` is "null" for such a URL in Node. */
export function isWindowAddress(url: string): boolean {
  return url.startsWith(WINDOW_ADDRESS);
}

/** Gives a page an address for as long as `use` lasts. A data: URL could hold only 2 MB. */
export async function withReportAddress<Value>(
  html: string,
  use: (address: string) => Promise<Value>,
): Promise<Value> {
  const address = `${SCHEME}://report/${randomUUID()}`;
  reports.set(address, html);
  try {
    return await use(address);
  } finally {
    reports.delete(address);
  }
}

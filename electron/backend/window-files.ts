// The window's own files, as both Electron's scheme and `serve` hand them out.
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { projectPath } from './paths.ts';

const WINDOW_FOLDER = projectPath('out/renderer');

const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  // Vue and the charts set style attributes.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  // Exports: workbooks are compressed in a worker, and a browser prints a report from a frame.
  "worker-src 'self' blob:",
  'frame-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const securityHeaders = {
  'Content-Security-Policy': contentSecurityPolicy,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

const contentTypes: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Nothing is decoded and no part starts with a dot, so no path can lead out of the folder. */
const PLAIN_PATH = /^([\w-]+\/)*[\w-][\w.-]*$/;

/** `path` is relative to the window's address. Null if the window has no such file. */
export async function readWindowFile(
  path: string,
  folder = WINDOW_FOLDER,
): Promise<{ type: string; contents: Uint8Array<ArrayBuffer> } | null> {
  const name = path || 'index.html';
  const type = contentTypes[extname(name)];
  if (!type || !PLAIN_PATH.test(name)) return null;
  const contents = await readFile(join(folder, name)).catch(() => null);
  return contents && { type, contents };
}

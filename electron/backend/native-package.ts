import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

/** The folder of tfjs-node, which is optional. Finding it loads nothing. */
export function nativePackageFolder(): string | null {
  // The desktop app runs no code from outside itself.
  const named = process.versions.electron ? undefined : process.env.CHOICEWRIGHT_TFJS_NODE;
  const manifest = named
    ? join(resolve(named), 'package.json')
    : '@tensorflow/tfjs-node/package.json';
  try {
    return dirname(createRequire(import.meta.url).resolve(manifest));
  } catch {
    return null;
  }
}

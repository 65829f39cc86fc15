import { createClient } from '#shared/api/client.ts';
import type { Platform } from '#shared/api/platform.ts';
import { createHttpPlatform } from './http.ts';

declare global {
  interface Window {
    /** Set by Electron's preload script. */
    choicewright?: Platform<File>;
  }
}

export const platform: Platform<File> = window.choicewright ?? createHttpPlatform();

export const call = createClient(platform.transport);

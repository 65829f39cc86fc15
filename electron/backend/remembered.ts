// Small notes in the data folder. Each is only a convenience, so one that cannot be read or saved
// is no error.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { readText, writeFileWhole } from './files.ts';

export interface Remembered<Value> {
  read(dataFolder: string): Value;
  write(dataFolder: string, value: Value): void;
}

export function remembered<Value>(
  fileName: string,
  schema: z.ZodType<Value>,
  initial: Value,
): Remembered<Value> {
  return {
    read(dataFolder) {
      try {
        return schema.parse(JSON.parse(readText(join(dataFolder, fileName))));
      } catch {
        return initial;
      }
    },
    write(dataFolder, value) {
      try {
        mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
        writeFileWhole(join(dataFolder, fileName), JSON.stringify(value));
      } catch {
        // The work that was asked for does not depend on it.
      }
    },
  };
}

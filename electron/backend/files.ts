// Whole files in and out, with the system's errors put into words.
import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText } from '#shared/support/decode.ts';
import { InputError } from '#shared/support/errors.ts';

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
  ERR_FS_FILE_TOO_LARGE: 'it is too large',
  ERR_STRING_TOO_LONG: 'it is too large',
};

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** The system's refusal as "Cannot `action`: why". Any other error is given back as it is. */
export function fileError(action: string, error: unknown): unknown {
  const reason: string | undefined = reasons[codeOf(error)];
  return reason ? new InputError('file-access', `Cannot ${action}: ${reason}.`) : error;
}

export function onFile<Value>(action: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw fileError(action, error);
  }
}

export function readText(path: string): string {
  return onFile(`read ${path}`, () => decodeText(readFileSync(path)));
}

/** Refuses a path that cannot be written, before the work of filling it is done. */
export function checkWritable(path: string): void {
  onFile(`write ${path}`, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory())
      throw new InputError('file-access', `Cannot write ${path}: it is a folder.`);
    if (existing && isReadOnly(existing.mode)) {
      throw new InputError('file-access', `Cannot write ${path}: it is read-only.`);
    }
    if (!existing || existing.isFile()) accessSync(dirname(path), constants.W_OK);
  });
}

export function writeFileWhole(path: string, contents: string | Uint8Array): void {
  const existing = onFile(`write ${path}`, () => statSync(path, { throwIfNoEntry: false }));
  if (existing && !existing.isFile()) {
    // A pipe or a device such as /dev/stdout is written to, never replaced.
    onFile(`write ${path}`, () => writeFileSync(path, contents));
  } else {
    replaceWhole(path, (draft) => writeFileSync(draft, contents, { flush: true }));
  }
}

/** Has `write` make a draft beside the file, which takes its place only once it is complete. */
export function replaceWhole(path: string, write: (draft: string) => void): void {
  onFile(`write ${path}`, () => {
    checkWritable(path);
    const existing = statSync(path, { throwIfNoEntry: false });
    const target = existing ? realpathSync(path) : path;
    const draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID()}.part`);
    try {
      write(draft);
      if (existing) chmodSync(draft, existing.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** The mark is honoured even where the system would let us past it, as it lets an administrator. */
export function isReadOnly(mode: number): boolean {
  return (mode & 0o222) === 0;
}

import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { checkLimit } from '#shared/data/size-caps.ts';
import { InputError, messageOf } from '#shared/support/errors.ts';
import { allBytesOf, type DataFile, type Pass } from '../bytes.ts';
import { damagedFile, isFromLibrary } from '../damage.ts';
import { refusingFaults } from './compression.ts';

const KIND = 'workbook or zip archive';
const UTF8_FLAG = 0x800;

/** A zip archive's files, by their paths in it. Nothing is ever written to the disk. */
export type Archive = ReadonlyMap<string, DataFile>;

export async function withArchive<Value>(
  file: DataFile,
  use: (archive: Archive) => Promise<Value>,
): Promise<Value> {
  const options = { autoClose: false, decodeStrings: false };
  const archive = new Map<string, DataFile>();
  let zip: ZipFile | undefined;
  try {
    try {
      const opened = (zip = await (file.path
        ? yauzl.openPromise(file.path, options)
        : yauzl.fromBufferPromise(await allBytesOf(file), options)));
      checkLimit('members', opened.entryCount, file.name);
      for await (const entry of opened.eachEntry()) {
        const path = pathOf(entry);
        if (path.endsWith('/')) continue;
        archive.set(path, {
          ...file,
          path: undefined,
          size: Math.min(file.size, entry.compressedSize),
          open: () => refusingFaults(passOver(opened, entry, file.name), file.name, KIND),
        });
      }
    } catch (error) {
      throw isFromLibrary(error) ? damagedFile(file.name, KIND, messageOf(error)) : error;
    }
    return await use(archive);
  } finally {
    zip?.close();
  }
}

/** macOS writes names in UTF-8 without saying so. */
function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const isUtf8 = !fileNameRaw.toString().includes('\uFFFD');
  const flags = generalPurposeBitFlag | (isUtf8 ? UTF8_FLAG : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function passOver(zip: ZipFile, entry: Entry, name: string): Pass {
  let read = 0;
  async function* chunks(): AsyncGenerator<Buffer> {
    if (!entry.canDecodeFileData()) {
      const trait = entry.isEncrypted() ? 'has a password' : 'is compressed in an unusual way';
      throw new InputError(
        'unsupported-format',
        `${name} ${trait}. Unpack it, and open the data file inside.`,
      );
    }
    // The library checks an entry's size, but not its checksum.
    let checksum = 0;
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      read += chunk.length;
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`the checksum of ${pathOf(entry)} is wrong`);
  }
  return { chunks: chunks(), share: () => read / entry.uncompressedSize };
}

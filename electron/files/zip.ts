import { inflateRawSync } from 'node:zlib';
import { checkLimit } from '#shared/data/size-caps.ts';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DEFLATED = 8;

/**
 * The names in a zip archive, once it is sure to unpack within the limit. The workbook library
 * unpacks into memory with no limit of its own. Throws if the archive is damaged.
 */
export function checkedZipEntries(archive: Buffer, name: string): string[] {
  const end = archive.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error('its end is missing');
  const names: string[] = [];
  let [at, total] = [archive.readUInt32LE(end + 16), 0];
  for (let left = archive.readUInt16LE(end + 10); left > 0; left--) {
    const [packedSize, size, header] = [20, 24, 42].map((field) =>
      archive.readUInt32LE(at + field),
    );
    const [method, nameLength, extra, comment] = [10, 28, 30, 32].map((field) =>
      archive.readUInt16LE(at + field),
    );
    checkLimit('workbookBytes', (total += size), name);
    const data =
      header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
    // The directory may understate a size.
    if (method === DEFLATED)
      inflateRawSync(archive.subarray(data, data + packedSize), { maxOutputLength: size + 1 });
    names.push(archive.toString('utf8', at + 46, at + 46 + nameLength));
    at += 46 + nameLength + extra + comment;
  }
  return names;
}

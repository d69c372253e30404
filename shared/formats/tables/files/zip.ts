import { inflateRawSync } from 'node:zlib';
import { Unzip, UnzipPassThrough, unzipSync } from 'fflate';
import { fileLimits, inMegabytes } from '../limits.ts';
import { Unreadable } from '../table.ts';

type IsWanted = (name: string) => boolean;

const DEFLATE = 8;

/** An honest directory gets a large file refused at once. A cap on inflating catches the rest. */
export function unpack(zip: Buffer, isWanted: IsWanted): Map<string, Buffer> {
  checkDirectory(zip, isWanted);
  let room = fileLimits.unpackedBytes;
  const files = new Map<string, Buffer>();
  for (const { name, compression, pieces } of packedEntries(zip)) {
    if (!isWanted(name)) continue;
    const packed = Buffer.concat(pieces);
    const bytes = compression === DEFLATE ? inflate(packed, room) : packed;
    if ((room -= bytes.length) <= 0) throw tooLarge();
    files.set(name, bytes);
  }
  return files;
}

function checkDirectory(zip: Buffer, isWanted: IsWanted): void {
  let [entries, bytes] = [0, 0];
  unzipSync(zip, {
    filter({ name, originalSize }) {
      if (++entries > fileLimits.zipEntries) throw tooManyParts();
      if (isWanted(name) && (bytes += originalSize) > fileLimits.unpackedBytes) throw tooLarge();
      return false;
    },
  });
}

/** Leaves the inflating to zlib, which is faster and can be told when to stop. */
class StillDeflated extends UnzipPassThrough {
  static override compression = DEFLATE;
}

function packedEntries(zip: Buffer) {
  const entries: { name: string; compression: number; pieces: Uint8Array[] }[] = [];
  const stream = new Unzip((file) => {
    const pieces: Uint8Array[] = [];
    const count = entries.push({ name: file.name, compression: file.compression, pieces });
    if (count > fileLimits.zipEntries) throw tooManyParts();
    file.ondata = (error, piece) => {
      if (error) throw error;
      pieces.push(piece);
    };
    file.start();
  });
  stream.register(StillDeflated);
  stream.push(zip, true);
  return entries;
}

function inflate(packed: Buffer, maxOutputLength: number): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge() : error;
  }
}

function tooLarge(): Unreadable {
  const most = inMegabytes(fileLimits.unpackedBytes);
  return new Unreadable(`The workbook is larger than ${most} when unpacked. Split it.`);
}

function tooManyParts(): Unreadable {
  return new Unreadable(`The workbook has more than ${fileLimits.zipEntries} parts.`);
}

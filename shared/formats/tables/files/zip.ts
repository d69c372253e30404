import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { fileLimits, inMegabytes } from '../limits.ts';
import { Unreadable } from '../table.ts';

/** Deflate expands at most a thousandfold, so one step cannot overshoot the limit by much. */
const stepBytes = 8192;

/** An honest directory gets a large file refused at once. Counting the bytes catches the rest. */
export function unpack(zip: Buffer, isWanted: (name: string) => boolean): Map<string, Buffer> {
  const declared = tally();
  unzipSync(zip, {
    filter({ name, originalSize }) {
      declared({ entries: 1, bytes: isWanted(name) ? originalSize : 0 });
      return false;
    },
  });

  const found = tally();
  const files = new Map<string, Buffer>();
  const stream = new Unzip((file) => {
    found({ entries: 1 });
    if (!isWanted(file.name)) return;
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      found({ bytes: piece.length });
      pieces.push(piece);
      if (isLast) files.set(file.name, Buffer.concat(pieces));
    };
    file.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < zip.length; at += stepBytes) {
    stream.push(zip.subarray(at, at + stepBytes), at + stepBytes >= zip.length);
  }
  return files;
}

function tally() {
  const total = { entries: 0, bytes: 0 };
  return ({ entries = 0, bytes = 0 }) => {
    if ((total.entries += entries) > fileLimits.zipEntries) {
      throw new Unreadable(`The workbook has more than ${fileLimits.zipEntries} parts.`);
    }
    if ((total.bytes += bytes) > fileLimits.unpackedBytes) {
      const most = inMegabytes(fileLimits.unpackedBytes);
      throw new Unreadable(`The workbook is larger than ${most} when unpacked. Split it.`);
    }
  };
}

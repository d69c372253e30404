import { Refusal } from '../domain/errors.ts';
import type { Page, PageRequest } from '../store/page.ts';

/** Lambda returns 6 MB, and the file leaves it in base64. */
const largestFileBytes = 4_400_000;

/** Reading stops here, as more would hardly fit a file in any format. */
const mostBytesRead = 12_000_000;

/** Of API Gateway's 29 seconds. Few of the rows read may be the caller's to see. */
const secondsToRead = 10;

export interface Source<Row> {
  read(page: PageRequest): Promise<Page<Row>>;
  /** The `limit` of one read. */
  step: number;
  write(rows: Row[]): Promise<Buffer>;
}

/** One file with as much of a list as `limit` and a reply allow, and where the next one begins. */
export async function exportFile<Row>(source: Source<Row>, { limit, cursor }: PageRequest) {
  const deadline = Date.now() + secondsToRead * 1000;
  let pages: Page<Row>[] = [];
  for (let [left, bytes] = [limit, 0]; left > 0 && bytes < mostBytesRead; left -= source.step) {
    const page = await source.read({
      limit: Math.min(left, source.step),
      cursor: pages.at(-1)?.nextCursor ?? cursor,
    });
    pages.push(page);
    bytes += JSON.stringify(page.items).length;
    if (page.nextCursor === null || Date.now() > deadline) break;
  }
  for (; pages.length > 0; pages = pages.slice(0, Math.floor(pages.length / 2))) {
    const bytes = await source.write(pages.flatMap((page) => page.items));
    if (bytes.length <= largestFileBytes) return { bytes, nextCursor: pages.at(-1)!.nextCursor };
  }
  throw new Refusal(
    'TOO_LARGE',
    'This does not fit one reply. Ask for a lower limit or fewer days.',
  );
}

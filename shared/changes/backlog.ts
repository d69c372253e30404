import { absenceRef, appointmentRef, type WorkItemRef } from '../domain/jeopardy.ts';
import { chunks, sumOf } from '../domain/lists.ts';
import { announce, itemsPerAnnouncement } from '../records/trail.ts';
import type { Stretch, Unpublished } from '../store/change-collections.ts';
import { startingWith, type Stored, type Write } from '../store/item.ts';
import { timeKey } from '../store/links.ts';
import type { Store } from '../store/store.ts';

/** Roughly how many work items one step of publishing takes on. */
const itemsPerStep = 500;

export interface Backlog {
  news: Stored<Unpublished>[];
  /** The items that the clock has caught up with. */
  due: WorkItemRef[];
  /** Whether this is all there was. */
  isWhole: boolean;
}

/** As much of what waits in a territory as one step can publish. */
export async function readBacklog(
  store: Store,
  territoryId: string,
  now: number,
): Promise<Backlog> {
  const [news, due] = await Promise.all([
    readNews(store, territoryId),
    store.checksOf(territoryId).listValues({ to: timeKey(now + 1), limit: itemsPerStep }),
  ]);
  return { news: news.taken, due, isWhole: news.isWhole && due.length < itemsPerStep };
}

export async function hasBacklog(store: Store, territoryId: string, now: number) {
  const firsts = await Promise.all([
    store.unpublishedOf(territoryId).list({ limit: 1 }),
    store.checksOf(territoryId).list({ to: timeKey(now + 1), limit: 1 }),
  ]);
  return firsts.flat().length > 0;
}

/** Puts all of a territory's work on its backlog. */
export async function reviewEverything(store: Store, territoryId: string): Promise<Write[]> {
  const [open, absences] = await Promise.all([
    store.openWorkOf(territoryId).listValues(),
    store.workItemsOf(territoryId).listValues(startingWith('absence#')),
  ]);
  const all = [
    ...open.map(({ id }) => appointmentRef(id)),
    ...absences.map((a) => absenceRef(a.id)),
  ];
  return announceAffected(store, territoryId, all);
}

export function announceAffected(store: Store, territoryId: string, refs: WorkItemRef[]): Write[] {
  return chunks(refs, itemsPerAnnouncement).map((affected) =>
    announce(store, territoryId, { affected }),
  );
}

async function readNews(store: Store, territoryId: string) {
  const taken: Stored<Unpublished>[] = [];
  let weight = 0;
  // A few at first, since those of a run are large.
  for (let limit = 8; ; limit *= 4) {
    const after = taken.at(-1)?.key.sk;
    const listed = await store.unpublishedOf(territoryId).list({ after, limit });
    for (const news of listed) {
      if (weight >= itemsPerStep) return { taken, isWhole: false };
      taken.push(news);
      weight += weightOf(news.value);
    }
    if (listed.length < limit) return { taken, isWhole: true };
  }
}

function weightOf({ changed = [], affected = [], stretches = [] }: Unpublished): number {
  const workIn = ({ end }: Stretch) => (end === undefined ? 100 : 5);
  return Math.max(changed.length + affected.length, sumOf(stretches, workIn), 1);
}

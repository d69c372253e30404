import { keyOf } from '../domain/jeopardy.ts';
import type { Page } from '../store/page.ts';
import type { Store } from '../store/store.ts';
import { isWanted, type JeopardyFilter } from './filter.ts';
import { listByTerritory, type ListingQuery } from './listing.ts';
import { showWorkItem, type ShownWorkItem } from './show.ts';

/** The work items that are in jeopardy at the moment of the call. */
export function readSnapshot(
  store: Store,
  query: ListingQuery & JeopardyFilter & { marked?: boolean },
): Promise<Page<ShownWorkItem>> {
  const { marked } = query;
  return listByTerritory(store, query, async (view, range) => {
    const links = await store.jeopardyOf(view.territoryId).list(range);
    const items = await store
      .workItemsOf(view.territoryId)
      .each(links.map(({ value }) => keyOf(value)));
    return links.map(({ key: { sk: key } }, index) => {
      const item = items[index];
      const wrongs = item?.jeopardy.filter(({ mark }) => marked === undefined || marked === !!mark);
      const isShown = item && wrongs && isWanted(item, wrongs, query, view.now);
      return { key, item: isShown ? showWorkItem(item, view) : undefined };
    });
  });
}

import { mergeIntervals, overlapsAny } from '../domain/intervals.ts';
import { unique } from '../domain/lists.ts';
import { toInterval } from '../domain/time.ts';
import type { Claim, Scope } from '../store/documents.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';

const ticketCounter = 'claim-ticket';

/** The ticket and the claim are written together, so every earlier claim is already visible. */
export async function joinQueue(store: Store, runId: string, scopes: Scope[]): Promise<Write[]> {
  const counter = await store.counters.get(ticketCounter);
  const claim: Claim = {
    runId,
    ticket: (counter?.value ?? 0) + 1,
    inDay: scopes.some((scope) => scope.todayAt !== undefined),
    territoryIds: unique(scopes.flatMap((scope) => scope.territoryIds)),
    intervals: mergeIntervals(scopes.flatMap((scope) => scope.horizons.map(toInterval))),
  };
  return [
    store.counters.put(ticketCounter, claim.ticket, counter),
    store.claims.put(runId, claim, await store.claims.get(runId)),
  ];
}

/**
 * The unfinished runs that came earlier and touch one of this run's territories on its days. In-day
 * runs queue only among themselves: the day cannot wait hours for a weekly run.
 */
export async function runsAhead(store: Store, runId: string): Promise<string[]> {
  const claims = await store.claims.listValues();
  const own = claims.find((claim) => claim.runId === runId);
  if (!own) return [];
  const territoryIds = new Set(own.territoryIds);
  return claims
    .filter(
      (claim) =>
        claim.ticket < own.ticket &&
        claim.inDay === own.inDay &&
        claim.intervals.some((interval) => overlapsAny(interval, own.intervals)) &&
        claim.territoryIds.some((id) => territoryIds.has(id)),
    )
    .sort((a, b) => a.ticket - b.ticket)
    .map((claim) => claim.runId);
}

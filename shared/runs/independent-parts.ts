import pMap from 'p-map';
import { relatedIds } from '../domain/appointment.ts';
import { coversAnyOf } from '../domain/dated.ts';
import { byId, groupBy } from '../domain/lists.ts';
import type { Horizon } from '../domain/run.ts';
import { toSeconds } from '../domain/time.ts';
import { timeKey } from '../store/links.ts';
import type { Store } from '../store/store.ts';

/**
 * Splits territories into at most `most` lists that no resource or dependency links during the
 * horizon, so that solving them apart loses nothing.
 */
export async function independentParts(
  store: Store,
  territoryIds: string[],
  horizon: Horizon,
  most: number,
): Promise<string[][]> {
  const leaders = new Map(territoryIds.map((id) => [id, id]));
  function leaderOf(id: string): string {
    let leader = id;
    while (leaders.get(leader) !== leader) leader = leaders.get(leader) ?? leader;
    leaders.set(id, leader);
    return leader;
  }
  const links = [
    ...(await linksByResource(store, horizon)),
    ...(await linksByDependency(store, territoryIds, horizon)),
  ];
  for (const link of links) {
    const [first, ...others] = link.filter((id) => leaders.has(id));
    for (const other of others) leaders.set(leaderOf(other), leaderOf(first ?? other));
  }

  const parts = [...groupBy(territoryIds, leaderOf).values()];
  const dealt = groupBy(parts.entries(), ([index]) => index % most);
  return [...dealt.values()].map((hand) => hand.flatMap(([, part]) => part));
}

async function linksByResource(store: Store, { from, to }: Horizon): Promise<string[][]> {
  return (await store.resources.listValues())
    .filter(({ active }) => active)
    .map(({ memberships }) =>
      memberships.filter((each) => coversAnyOf(each, from, to)).map((each) => each.territoryId),
    );
}

async function linksByDependency(store: Store, territoryIds: string[], horizon: Horizon) {
  const notYetDue = { from: timeKey(toSeconds(horizon.start)) };
  const open = await pMap(territoryIds, (id) => store.openWorkOf(id).listValues(notYetDue), {
    concurrency: 12,
  });
  const dependents = await store.appointments.values(
    open
      .flat()
      .flatMap(({ id, start, dependent }) =>
        dependent && start < toSeconds(horizon.end) ? id : [],
      ),
  );
  const others = byId(await store.appointments.values(dependents.flatMap(relatedIds)));
  return dependents.map((appointment) => [
    appointment.territoryId,
    ...relatedIds(appointment).flatMap((id) => others.get(id)?.territoryId ?? []),
  ]);
}

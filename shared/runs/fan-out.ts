import pMap from 'p-map';
import { summarize } from '../domain/errors.ts';
import type { Horizon } from '../domain/run.ts';
import { mostRequests, type Group, type Period } from '../domain/scheduled-job.ts';
import { addDays, toSpan, wholeDays } from '../domain/time.ts';
import { findPolicy } from '../records/policies.ts';
import type { RequestRecord, RunOrder, Scope } from '../store/documents.ts';
import type { Store } from '../store/store.ts';
import { horizonOfToday } from './in-day/today.ts';
import { independentParts } from './independent-parts.ts';

export interface PlannedRequest {
  request: RequestRecord;
  scope: Scope;
}

function horizonOf({ fromDay, toDay }: Period, dayZero: string, zone: string): Horizon {
  const [from, to] = [addDays(dayZero, fromDay), addDays(dayZero, toDay)];
  return { from, to, ...toSpan(wholeDays(from, to, zone), zone) };
}

/** One horizon that holds all the periods. */
export function spanOf(periods: Period[], { dayZero, timeZone }: RunOrder) {
  const period = {
    fromDay: Math.min(...periods.map(({ fromDay }) => fromDay)),
    toDay: Math.max(...periods.map(({ toDay }) => toDay)),
  };
  return { period, horizon: horizonOf(period, dayZero, timeZone) };
}

/** A request for every period and group, or part of a group, holding its active territories. */
export async function fanOut(store: Store, order: RunOrder): Promise<PlannedRequest[]> {
  const { periods, filter, keepScheduledCriteria, effort, maxSolveSeconds, todayAt } = order;
  const shares = await shareOutTerritories(store, order);
  const plannedAt = Date.now();
  const todays = await pMap(
    shares,
    async ({ territoryIds }) =>
      todayAt === undefined
        ? undefined
        : horizonOfToday(store, territoryIds, todayAt, order.timeZone),
    { concurrency: 4 },
  );

  return periods.flatMap((period, periodIndex) => {
    const days = horizonOf(period, order.dayZero, order.timeZone);
    return shares.map(({ group, part, territoryIds }, shareIndex): PlannedRequest => {
      const id = String(periodIndex * shares.length + shareIndex + 1);
      const horizon = todays[shareIndex] ?? days;
      const policyId = group.policyId ?? order.policyId;
      return {
        request: {
          id,
          group: group.name,
          part,
          period,
          horizon,
          policyId,
          status: 'queued',
          progress: 0,
        },
        scope: {
          territoryIds,
          horizons: [horizon],
          todayAt,
          policyId,
          filter,
          keepScheduledCriteria,
          effort,
          maxSolveSeconds,
          plannedAt,
        },
      };
    });
  });
}

interface Share {
  group: Group;
  part?: string;
  territoryIds: string[];
}

async function shareOutTerritories(store: Store, order: RunOrder): Promise<Share[]> {
  const { groups, periods } = order;
  const groupsOfAll = groups.filter((group) => group.allTerritories).length;
  const territories = await (groupsOfAll > 0
    ? store.territories.listValues()
    : store.territories.values(groups.flatMap((group) => group.territoryIds ?? [])));
  const active = new Set(territories.filter((each) => each.active).map(({ id }) => id));

  const spare = Math.floor(mostRequests / periods.length) - groups.length;
  const parts =
    groupsOfAll > 0
      ? await independentParts(
          store,
          [...active],
          spanOf(periods, order).horizon,
          1 + Math.floor(spare / groupsOfAll),
        )
      : [];
  const splitting = new Set<Group>();
  for (const group of groups.filter(({ allTerritories }) => allTerritories && parts.length > 1)) {
    // Where anyone may work anywhere, every resource links every territory.
    const policy = await findPolicy(store, group.policyId ?? order.policyId);
    if (policy?.rules.territoryMatch) splitting.add(group);
  }
  return groups.flatMap((group): Share[] => {
    if (splitting.has(group)) {
      return parts.map((territoryIds) => ({
        group,
        part: summarize(territoryIds, 2),
        territoryIds,
      }));
    }
    return [
      { group, territoryIds: group.territoryIds?.filter((id) => active.has(id)) ?? [...active] },
    ];
  });
}

import { faultyCriteria } from '../custom-fields/criteria.ts';
import { refuseFaults } from '../domain/errors.ts';
import { overlappingPeriods } from '../domain/scheduled-job.ts';
import { defaultSettings, settingsInput, type Settings } from '../domain/settings.ts';
import { profilesNamedIn, TRAVEL_TABLE_ID } from '../domain/travel-tables.ts';
import type { Store } from '../store/store.ts';
import { audited } from './audit.ts';
import { readRecord } from './read.ts';
import type { RecordType } from './record-type.ts';
import { groundRulesTrail } from './trail.ts';

export const settingsId = 'organisation';

export const settings: RecordType<Settings, Settings> = {
  noun: 'settings record',
  input: settingsInput,
  collection: (store) => store.settings,
  builtIn: () => defaultSettings,
  trail: audited(
    'settings',
    groundRulesTrail(({ travel }) => travel),
  ),

  async prepare(store, { input, previous }) {
    refuseFaults(await faultyCriteria(store, input));
    if (input.preventOverlaps && !previous?.preventOverlaps) {
      const jobs = await store.jobs.listValues();
      refuseFaults(
        jobs
          .filter((job) => overlappingPeriods(job.periods).length > 0)
          .map(({ id }) => ({
            path: 'preventOverlaps',
            message: `The scheduled job "${id}" has overlapping periods`,
          })),
      );
    }
    if (previous) await keepProfilesInUse(store, previous, input);
    return { value: input };
  },
};

export async function readSettings(store: Store): Promise<Settings> {
  return (await readRecord(store, settings, settingsId)).value;
}

async function keepProfilesInUse(store: Store, before: Settings, after: Settings): Promise<void> {
  const namesIn = ({ travel }: Settings) => Object.keys(travel.weeklyProfiles ?? {});
  const removed = namesIn(before).filter((name) => !namesIn(after).includes(name));
  const regions = removed.length > 0 && (await store.travelRegions.get(TRAVEL_TABLE_ID));
  if (!regions) return;
  const inUse = profilesNamedIn(regions.value);
  refuseFaults(
    removed
      .filter((name) => inUse.has(name))
      .map((name) => ({
        path: 'travel.weeklyProfiles',
        message: `The travel regions still use the profile "${name}"`,
      })),
  );
}

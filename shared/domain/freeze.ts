import { z } from 'zod';
import { blame } from './fields.ts';
import { addDays, atTimeOfDay, dateAt } from './time.ts';
import { endOfHoursSchema } from './weekly-hours.ts';

export const freezeSchema = z
  .strictObject({
    leadDays: z.int().min(0).max(365).optional(),
    timeOfDay: endOfHoursSchema.optional(),
  })
  .superRefine(({ leadDays, timeOfDay }, context) => {
    if (leadDays === undefined && timeOfDay !== undefined) {
      blame(context, ['leadDays'], 'Required with timeOfDay', 'NO_FREEZE_LEAD_DAYS');
    }
    if (leadDays !== undefined && timeOfDay === undefined) {
      blame(context, ['timeOfDay'], 'Required with leadDays', 'NO_FREEZE_TIME_OF_DAY');
    }
  })
  .describe('From `timeOfDay`, `leadDays` before a day, runs and bookings leave that day alone.');

/** The last date that is frozen at some time. So is every date before it. */
export function lastFrozenDate(
  { leadDays, timeOfDay }: z.output<typeof freezeSchema>,
  now: number,
  zone: string,
): string | undefined {
  if (leadDays === undefined || timeOfDay === undefined) return undefined;
  const today = dateAt(now, zone);
  return addDays(today, now < atTimeOfDay(today, timeOfDay, zone) ? leadDays - 1 : leadDays);
}

import { bookingSettingsSchema, type BookingSettings } from '../domain/booking-settings.ts';
import { audited } from '../records/audit.ts';
import { readRecord } from '../records/read.ts';
import type { RecordType } from '../records/record-type.ts';
import type { Store } from '../store/store.ts';

export const bookingSettingsId = 'booking';

export const bookingSettings: RecordType<BookingSettings, BookingSettings> = {
  noun: 'booking settings record',
  input: bookingSettingsSchema,
  collection: (store) => store.bookingSettings,
  builtIn: () => bookingSettingsSchema.parse({}),
  prepare: (_, { input }) => Promise.resolve({ value: input }),
  trail: audited('bookingSettings'),
};

export async function readBookingSettings(store: Store): Promise<BookingSettings> {
  return (await readRecord(store, bookingSettings, bookingSettingsId)).value;
}

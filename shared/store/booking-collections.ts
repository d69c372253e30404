import type { BookingSettings } from '../domain/booking-settings.ts';
import type { Layout } from './layout.ts';

/** What an appointment's last booking was asked with, to tell a retry from a second booking. */
export interface Receipt {
  request: string;
  idempotencyKey?: string;
  promise: { start: string; end: string };
  /** What booking it in a set did to its `requiredResourceIds`. */
  tie?: { resourceIds: string[]; requiredBefore: string[] };
}

export function bookingCollections({ sorted, spread }: Layout) {
  return {
    bookingSettings: spread<BookingSettings>('booking-settings'),
    receipts: spread<Receipt>('receipt'),
    /** By purpose. Only the API function may read them. */
    signingKeys: sorted<string>('signing-key'),
  };
}

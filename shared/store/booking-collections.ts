import type { Layout } from './layout.ts';

export function bookingCollections(_: Layout) {
  return {};
}

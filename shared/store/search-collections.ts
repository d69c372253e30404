import type { Layout } from './layout.ts';

export function searchCollections(_: Layout) {
  return {};
}

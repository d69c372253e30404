import type { AuditEntry } from '../domain/audit.ts';
import type { Layout } from './layout.ts';

export function signInCollections({ sorted }: Layout) {
  return {
    audit: sorted<AuditEntry>('audit'),
  };
}

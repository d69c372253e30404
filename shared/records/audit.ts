import { auditedChanges, type AuditedType, type AuditEntry } from '../domain/audit.ts';
import type { Actor } from '../domain/history.ts';
import { currentTime, toInstant } from '../domain/time.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { newKey, type Revision } from './trail.ts';

type Trail<Value> = (store: Store, revision: Revision<Value>, actor: Actor) => Write[];

/** The trail of a kind of record whose changes are audited. Its values must hold no secret. */
export function audited<Value extends object>(
  type: AuditedType,
  ownTrail?: Trail<Value>,
): Trail<Value> {
  return (store, revision, actor) => {
    const { id, before, after } = revision;
    const entry: AuditEntry = {
      at: toInstant(currentTime()),
      actor,
      action: before && after ? 'edited' : after ? 'created' : 'deleted',
      type,
      id,
      changes: auditedChanges(before, after),
    };
    return [store.audit.overwrite(newKey(), entry), ...(ownTrail?.(store, revision, actor) ?? [])];
  };
}

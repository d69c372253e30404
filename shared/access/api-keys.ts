import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { ApiKey } from '../domain/api-key.ts';
import { notFound, Refusal } from '../domain/errors.ts';
import type { Actor } from '../domain/history.ts';
import { currentTime, toInstant } from '../domain/time.ts';
import { retrying } from '../store/retry.ts';
import type { Store } from '../store/store.ts';

const keyPattern = /^fw_(?<id>[0-9a-f]{16})_[\w-]{43}$/;

/** The key is returned this once. Only its hash is stored. */
export function issueApiKey(store: Store, name: string, idempotencyKey?: string) {
  const id = sha256(idempotencyKey ?? randomBytes(16)).slice(0, 16);
  const key = `fw_${id}_${randomBytes(32).toString('base64url')}`;
  const apiKey: ApiKey = { id, name, createdAt: toInstant(currentTime()) };
  return retrying(async () => {
    if (await store.apiKeys.get(id)) {
      const advice = 'It cannot be shown again: revoke it and issue another.';
      throw new Refusal('KEY_ALREADY_ISSUED', `This call already issued key "${id}". ${advice}`);
    }
    await store.write([store.apiKeys.put(id, { ...apiKey, secretHash: sha256(key) }, undefined)]);
    return { ...apiKey, key };
  });
}

export async function revokeApiKey(store: Store, id: string): Promise<void> {
  if (!(await store.apiKeys.get(id))) throw notFound('API key', id);
  await store.write([store.apiKeys.delete(id)]);
}

/** Whose key this is, if it is one. */
export async function identifyKey(
  store: Store,
  adminKey: () => Promise<string>,
  presented: string,
): Promise<Actor | undefined> {
  const id = keyPattern.exec(presented)?.groups?.id;
  const issued = id === undefined ? undefined : (await store.apiKeys.get(id))?.value;
  const expectedHash = issued?.secretHash ?? sha256(await adminKey());
  if (!timingSafeEqual(Buffer.from(sha256(presented)), Buffer.from(expectedHash))) return undefined;
  return { type: 'key', id: issued?.id ?? 'admin', name: issued?.name ?? 'First admin key' };
}

/** Keys are 256 random bits, so a slow hash would add nothing. */
function sha256(text: string | Buffer): string {
  return createHash('sha256').update(text).digest('hex');
}

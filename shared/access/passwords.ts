import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import pLimit from 'p-limit';
import type { PasswordHash } from '../store/sign-in-collections.ts';

/** One of the settings that OWASP advises. It takes 32 MB. Each hash keeps its own. */
const cost = { N: 2 ** 15, r: 8, p: 3 };

const hashBytes = 32;

/** On one machine the database needs the same four threads, so a rush of logins must leave it some. */
const inTurn = pLimit(2);

/** Stands in where there is no password, so that the refusal takes as long. */
const decoy: PasswordHash = { cost, salt: randomText(16), hash: randomText(hashBytes) };

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = randomText(16);
  return { cost, salt, hash: (await inTurn(derive, password, { cost, salt })).toString('base64') };
}

export async function isPassword(password: string, expected = decoy): Promise<boolean> {
  const actual = await inTurn(derive, password, expected);
  return timingSafeEqual(actual, Buffer.from(expected.hash, 'base64'));
}

function derive(password: string, { cost, salt }: Omit<PasswordHash, 'hash'>): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they encode an accent.
    scrypt(password.normalize('NFKC'), salt, hashBytes, options, (error, hash) =>
      error ? reject(error) : resolve(hash),
    );
  });
}

function randomText(bytes: number): string {
  return randomBytes(bytes).toString('base64');
}

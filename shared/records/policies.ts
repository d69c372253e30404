import type { z } from 'zod';
import { invalid, type Fault } from '../domain/errors.ts';
import { byId } from '../domain/lists.ts';
import { builtInPolicies, policyInput, type Policy } from '../domain/policy.ts';
import { jobsGate } from '../store/gates.ts';
import type { Store } from '../store/store.ts';
import { audited } from './audit.ts';
import { findMissing, noSuch, type Mention } from './lookups.ts';
import { orBuiltIn } from './read.ts';
import { referencesOf, type RecordType } from './record-type.ts';

const builtIn = byId(builtInPolicies);

export const policies: RecordType<z.output<typeof policyInput>, Policy> = {
  noun: 'policy',
  input: policyInput,
  collection: (store) => store.policies,
  builtIn: (id) => builtIn.get(id),
  prepare: (_, { id, input }) => Promise.resolve({ value: { id, ...input } }),
  trail: audited('policy'),

  references: {
    gates: () => [jobsGate],
    async find(store, { id }) {
      const jobIds = (await store.jobs.listValues())
        .filter((job) => [job, ...job.groups].some(({ policyId }) => policyId === id))
        .map((job) => job.id);
      return referencesOf('scheduled job', jobIds);
    },
  },
};

export async function findPolicy(store: Store, id: string): Promise<Policy | undefined> {
  return orBuiltIn(policies, id, await store.policies.get(id))?.value;
}

export async function readMentionedPolicy(store: Store, mention: Mention): Promise<Policy> {
  const policy = await findPolicy(store, mention.id);
  if (!policy) throw invalid([noSuch('policy', mention)]);
  return policy;
}

/** The built-in ones first, then by id. */
export async function listPolicies(store: Store): Promise<Policy[]> {
  return [...byId([...builtInPolicies, ...(await store.policies.listValues())]).values()];
}

export function findMissingPolicies(store: Store, mentions: Mention[]): Promise<Fault[]> {
  const stored = mentions.filter(({ id }) => !builtIn.has(id));
  return findMissing(store.policies, 'policy', stored);
}

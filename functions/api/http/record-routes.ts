import { z } from 'zod';
import type { Access } from '../../../shared/access/permissions.ts';
import { deleteRecord } from '../../../shared/records/delete.ts';
import { readRecord } from '../../../shared/records/read.ts';
import type { RecordType } from '../../../shared/records/record-type.ts';
import { saveRecord } from '../../../shared/records/save.ts';
import type { Store } from '../../../shared/store/store.ts';
import { route, type Route } from './route.ts';
import { idParams } from './schemas.ts';

interface RecordApi<Input, Value, Shown> {
  path: string;
  /** As it appears in operation ids. */
  name: string;
  type: RecordType<Input, Value>;
  schema: z.ZodType<Shown>;
  show: (value: Value, store: Store) => Shown | Promise<Shown>;
  /** The id of a record that is the only one of its kind, and so has none in its path. */
  onlyId?: string;
  canForce?: true;
  /** What is left out is for admins alone. */
  access?: { read?: Access; write?: Access };
}

const forceQuery = z.strictObject({
  force: z.stringbool().optional().describe('Accept an assignment that double-books someone.'),
});

const patchSchema = z
  .record(z.string(), z.unknown())
  .meta({ id: 'MergePatch', description: 'RFC 7386: the fields to change. `null` removes one.' });

/** GET, PUT, PATCH and DELETE for one kind of record. */
export function recordRoutes<Input, Value, Shown>(api: RecordApi<Input, Value, Shown>): Route[] {
  const { name, type, onlyId } = api;
  const target = onlyId ? { path: api.path } : { path: `${api.path}/{id}`, params: idParams };
  const subject = `${onlyId ? 'the' : 'one'} ${type.noun}`;

  function saving(mode: 'replace' | 'merge') {
    return {
      ...target,
      access: api.access?.write,
      query: api.canForce ? forceQuery : undefined,
      response: api.schema,
      async handle({ store, actor, params, query, body, precondition }) {
        const save = {
          id: onlyId ?? params.id,
          body,
          mode,
          force: query.force,
          actor,
          ...precondition,
        };
        const { value, version, created } = await saveRecord(store, type, save);
        return { body: await api.show(value, store), version, status: created ? 201 : 200 };
      },
    } satisfies Partial<Route<typeof idParams, typeof forceQuery, z.ZodType<Shown>>>;
  }

  const read = route({
    ...target,
    method: 'GET',
    access: api.access?.read,
    operationId: `get${name}`,
    summary: `Read ${subject}`,
    response: api.schema,
    async handle({ store, params }) {
      const { value, version } = await readRecord(store, type, onlyId ?? params.id);
      return { body: await api.show(value, store), version };
    },
  });
  const put = route({
    ...saving('replace'),
    method: 'PUT',
    operationId: `put${name}`,
    summary: `${onlyId ? 'Replace' : 'Create or replace'} ${subject}`,
    headers: ['If-Match', 'If-None-Match'],
    body: type.input,
    statuses: onlyId ? [200] : [200, 201],
  });
  const patch = route({
    ...saving('merge'),
    method: 'PATCH',
    operationId: `patch${name}`,
    summary: `Change part of ${subject}`,
    headers: ['If-Match'],
    body: patchSchema,
  });
  const remove = route({
    ...target,
    method: 'DELETE',
    access: api.access?.write,
    operationId: `delete${name}`,
    summary: `Delete ${subject}, unless something refers to it`,
    headers: ['If-Match'],
    statuses: [204],
    async handle({ store, actor, params, precondition }) {
      await deleteRecord(store, type, params.id, { actor, ...precondition });
      return {};
    },
  });
  return onlyId ? [read, put, patch] : [read, put, patch, remove];
}

export function asStored<Value>(value: Value): Value {
  return value;
}

import { z } from 'zod';
import { auditedTypeSchema, auditEntrySchema } from '../../shared/domain/audit.ts';
import { idSchema } from '../../shared/domain/fields.ts';
import { readPage } from '../../shared/store/page.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

export const auditRoutes = [
  route({
    method: 'GET',
    path: '/v1/audit',
    operationId: 'listAuditEntries',
    summary: 'List changes to access, policies, jobs and settings, newest first',
    access: 'audit.read',
    query: pageQuery(100, 200).extend({
      type: auditedTypeSchema.optional(),
      id: idSchema.optional().describe("The changed record's."),
      actorId: z.string().max(400).optional(),
    }),
    response: pageOf(auditEntrySchema),
    async handle({ store, query: { type, id, actorId, ...page } }) {
      const fits = (wanted: string | undefined, actual: string) => (wanted ?? actual) === actual;
      const body = await readPage(
        store.audit,
        page,
        (entries) =>
          entries.map((entry) =>
            fits(type, entry.type) && fits(id, entry.id) && fits(actorId, entry.actor.id)
              ? entry
              : undefined,
          ),
        { descending: true },
      );
      return { body };
    },
  }),
];

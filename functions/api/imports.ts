import { kinds, readOptionsSchema } from '../../shared/formats/tables/index.ts';
import { importFile } from '../../shared/transfer/import-file.ts';
import { importOptionsSchema, importReportSchema } from '../../shared/transfer/import-schemas.ts';
import { route } from './http/route.ts';

export const capitalized = (word: string): string => word.replace(/^./, (c) => c.toUpperCase());

export const importRoutes = kinds.map((kind) =>
  route({
    method: 'POST',
    path: `/v1/imports/${kind}`,
    operationId: `import${capitalized(kind)}`,
    summary: `Create and update ${kind} from the CSV, xlsx or JSON file in the body: all or none`,
    access: `${kind}.write`,
    query: importOptionsSchema.extend(readOptionsSchema.shape),
    takesFile: true,
    response: importReportSchema,
    async handle({ store, actor, rights, file, query }) {
      const { dryRun, timeZone, force, stranded, ...readOptions } = query;
      const options = { dryRun, timeZone, force, stranded };
      return { body: await importFile(store, file, readOptions, { kind, options, actor, rights }) };
    },
  }),
);

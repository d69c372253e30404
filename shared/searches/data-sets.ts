import type { z } from 'zod';
import { dataSetInput, type DataSet } from '../domain/data-set.ts';
import type { RecordType } from '../records/record-type.ts';
import { dataSetsIn, namedBySettings } from './settings.ts';

export const dataSets: RecordType<z.output<typeof dataSetInput>, DataSet> = {
  noun: 'data set',
  input: dataSetInput,
  collection: (store) => store.dataSets,
  links: (store, { id, name, values }) => [
    store.dataSetSummaries.overwrite(id, { id, name, size: values.length }),
  ],
  prepare: (_store, { id, input }) => Promise.resolve({ value: { id, ...input } }),
  references: namedBySettings(dataSetsIn),
};

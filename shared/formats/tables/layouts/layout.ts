import { z } from 'zod';
import { number } from '../cells/numbers.ts';
import { identifier, json, text, yesOrNo } from '../cells/words.ts';
import { column, single, type Column, type Field } from './field.ts';

/** How one kind of record lies in a table. */
export interface Layout {
  id: Column<string>;
  fields: Field[];
  /** Every column that can be read, `id` first. */
  columns: Column[];
  /** For each field that is a list or an object, the column of its name, which takes JSON. */
  jsonColumns: Map<string, Column>;
  schemas: Record<string, z.ZodType>;
  /** What the API shows but does not take. */
  readOnly: string[];
}

interface Description {
  input: z.ZodObject;
  record: z.ZodObject;
  idSynonyms: string;
  fields: Field[];
  /** Columns that belong to no field, and say how to read the rest of their row. */
  context?: Column[];
}

/** A field that the description leaves out gets a column of its own name, typed by its schema. */
export function layOut({ input, record, idSynonyms, fields, context = [] }: Description): Layout {
  const schemas = input.shape as Record<string, z.ZodType>;
  const id = column('id', identifier, idSynonyms);
  const others = Object.entries(schemas)
    .filter(([key]) => !fields.some((field) => field.key === key))
    .map(([key, schema]) => single<unknown>(key, scalarType(schema) ?? json));
  const all = [...fields, ...others];
  const columns = [id, ...context, ...all.flatMap((field) => field.columns)];
  const jsonColumns = new Map(
    Object.entries(schemas)
      .filter(([, schema]) => !scalarType(schema))
      .map(([key]) => [key, columns.find(({ name }) => name === key) ?? column(key, json)]),
  );
  return {
    id,
    fields: all,
    columns: [...new Set([...columns, ...jsonColumns.values()])],
    jsonColumns,
    schemas,
    readOnly: Object.keys(record.shape).filter((key) => key !== 'id' && !(key in schemas)),
  };
}

function scalarType(schema: z.core.$ZodType): Column['type'] | undefined {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    return scalarType(schema.unwrap());
  }
  const types: Record<string, Column['type']> = {
    number,
    boolean: yesOrNo,
    string: text,
    enum: text,
  };
  return schema instanceof z.ZodType ? types[schema.type] : undefined;
}

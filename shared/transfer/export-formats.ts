import { z } from 'zod';

export const formatSchema = z.enum(['csv', 'xlsx', 'json']);

export type Format = z.output<typeof formatSchema>;

export const contentTypes: Record<Format, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  json: 'application/json',
};

import { expect, it, vi } from 'vitest';
import { TableStream } from '../../../infra/local/dynamodb/stream.ts';

it('keeps only the newest records for a reader that is behind', async () => {
  const delivered = [];
  const definition = { functionArn: 'reader', filters: [{}], batchSize: 2, retries: 0 };
  const read = async (_arn, { Records }) => delivered.push(...Records);
  const stream = new TableStream(definition, read, 3);
  const table = stream.watch({ call: async () => ({}) }, () => true);

  for (const sk of 'abcde') await table.call('PutItem', { Item: { pk: 'p', sk } }, () => {});
  await vi.waitFor(() => expect(delivered.at(-1).dynamodb.Keys.sk).toBe('e'), 30_000);
  expect(delivered.map(({ dynamodb }) => dynamodb.Keys.sk)).toEqual(['c', 'd', 'e']);
});

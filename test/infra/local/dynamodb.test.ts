import {
  BatchGetItemCommand,
  DeleteItemCommand,
  DescribeTableCommand,
  GetItemCommand,
  paginateQuery,
  PutItemCommand,
  QueryCommand,
  TransactWriteItemsCommand,
  type AttributeValue,
  type TransactWriteItem,
} from '@aws-sdk/client-dynamodb';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { startTable, tableDefinition, type TestTable } from '../../support/table.ts';

const { TableName } = tableDefinition;
let table: TestTable;
beforeEach(async () => {
  table = await startTable();
});
afterEach(() => table.stop());

const key = (sk: string) => ({ pk: { S: 'p' }, sk: { S: sk } });
const put = (sk: string, value: AttributeValue = { N: '1' }, ConditionExpression?: string) => ({
  Put: { TableName, Item: { ...key(sk), value }, ConditionExpression },
});
const check = (sk: string, ConditionExpression: string) => ({
  ConditionCheck: { TableName, Key: key(sk), ConditionExpression },
});
const names = (count: number) => Array.from({ length: count }, (_, index) => `${1000 + index}`);
const partition = {
  TableName,
  KeyConditionExpression: 'pk = :pk',
  ExpressionAttributeValues: { ':pk': { S: 'p' } },
};
const transact = (TransactItems: TransactWriteItem[], ClientRequestToken?: string) =>
  table.client.send(new TransactWriteItemsCommand({ TransactItems, ClientRequestToken }));
const storedKeys = async () =>
  (await table.client.send(new QueryCommand(partition))).Items?.map(({ sk }) => sk?.S);

describe('single items', () => {
  it('stores, returns and conditionally deletes an item', async () => {
    const { Put } = put('a', { B: Uint8Array.of(0, 255) });
    await table.client.send(new PutItemCommand(Put));
    const { Item } = await table.client.send(new GetItemCommand({ TableName, Key: key('a') }));
    expect(Item).toEqual(Put.Item);

    const remove = (ConditionExpression: string) =>
      table.client.send(new DeleteItemCommand({ TableName, Key: key('a'), ConditionExpression }));
    await expect(remove('attribute_not_exists(pk)')).rejects.toMatchObject({
      name: 'ConditionalCheckFailedException',
    });
    await remove('attribute_exists(pk)');
    expect(await storedKeys()).toEqual([]);
  });

  it('counts the 400 KB limit in bytes', async () => {
    const store = (text: string) =>
      table.client.send(new PutItemCommand(put('a', { S: text.repeat(300_000) }).Put));
    await store('e');
    await expect(store('é')).rejects.toThrow('Item size has exceeded');
  });

  it('refuses an unknown table and an operation that it lacks', async () => {
    await expect(
      table.client.send(new BatchGetItemCommand({ RequestItems: { none: { Keys: [key('a')] } } })),
    ).rejects.toMatchObject({ name: 'ResourceNotFoundException' });
    await expect(table.client.send(new DescribeTableCommand({ TableName }))).rejects.toThrow(
      'DescribeTable',
    );
  });
});

describe('queries', () => {
  it('pages backwards by limit', async () => {
    await transact(names(25).map((name) => put(name)));
    const found = [];
    const query = { ...partition, ScanIndexForward: false };
    for await (const page of paginateQuery({ client: table.client, pageSize: 10 }, query)) {
      found.push(...page.Items!.map(({ sk }) => sk?.S));
    }
    expect(found).toEqual(names(25).reverse());
  });

  it('ends a page at 1 MB', async () => {
    await transact(names(10).map((name) => put(name, { S: 'x'.repeat(300_000) })));
    const counts = [];
    for await (const page of paginateQuery({ client: table.client }, { ...partition })) {
      counts.push(page.Count);
    }
    expect(counts).toEqual([4, 4, 2]);
  });
});

describe('transactions', () => {
  it('applies puts and deletes, and leaves a checked item alone', async () => {
    await transact([put('checked'), put('deleted')]);
    await transact([
      check('checked', 'attribute_exists(pk)'),
      { Delete: { TableName, Key: key('deleted') } },
      put('new'),
    ]);
    expect(await storedKeys()).toEqual(['checked', 'new']);
  });

  it('applies nothing when a condition fails, and says which', async () => {
    await expect(transact([put('a'), check('b', 'attribute_exists(pk)')])).rejects.toMatchObject({
      name: 'TransactionCanceledException',
      CancellationReasons: [{ Code: 'None' }, { Code: 'ConditionalCheckFailed' }],
    });
    expect(await storedKeys()).toEqual([]);
  });

  it.each([
    ['101 actions', names(101).map((name) => put(name)), '100'],
    ['one item twice', [put('a'), check('a', 'attribute_exists(pk)')], 'on one item'],
    ['over 4 MB', names(11).map((name) => put(name, { S: 'x'.repeat(400_000) })), '4 MB'],
  ])('refuses %s', async (_, actions, message) => {
    await expect(transact(actions)).rejects.toThrow(message);
    expect(await storedKeys()).toEqual([]);
  });

  it('applies a request token once, and refuses it for another transaction', async () => {
    const create = [put('a', { N: '1' }, 'attribute_not_exists(pk)')];
    await Promise.all([transact(create, 'token'), transact(create, 'token')]);
    await expect(transact([put('b')], 'token')).rejects.toMatchObject({
      name: 'IdempotentParameterMismatchException',
    });
  });

  it('lets one of many racing writers win', async () => {
    const outcomes = await Promise.allSettled(
      names(20).map((name) => transact([put('a', { S: name }, 'attribute_not_exists(pk)')])),
    );
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
  });

  it('never shows a reader half a transaction', async () => {
    const write = (round: string) => transact(names(100).map((name) => put(name, { S: round })));
    const batchGet = { RequestItems: { [TableName]: { Keys: names(100).map(key) } } };
    await write('first');
    for (const round of names(15)) {
      const [, batch, query] = await Promise.all([
        write(round),
        table.client.send(new BatchGetItemCommand(batchGet)),
        table.client.send(new QueryCommand(partition)),
      ]);
      for (const items of [batch.Responses![TableName]!, query.Items!]) {
        expect(items).toHaveLength(100);
        expect(new Set(items.map(({ value }) => value?.S)).size).toBe(1);
      }
    }
  });
});

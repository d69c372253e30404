import batchGetItem from 'dynalite/actions/batchGetItem.js';
import deleteItem from 'dynalite/actions/deleteItem.js';
import getItem from 'dynalite/actions/getItem.js';
import putItem from 'dynalite/actions/putItem.js';
import query from 'dynalite/actions/query.js';
import scan from 'dynalite/actions/scan.js';
import db from 'dynalite/db/index.js';
import batchGetItemRules from 'dynalite/validations/batchGetItem.js';
import deleteItemRules from 'dynalite/validations/deleteItem.js';
import getItemRules from 'dynalite/validations/getItem.js';
import validations from 'dynalite/validations/index.js';
import putItemRules from 'dynalite/validations/putItem.js';
import queryRules from 'dynalite/validations/query.js';
import scanRules from 'dynalite/validations/scan.js';
import type { Readable } from 'node:stream';
import { AwsError, invalid } from '../endpoint/service.ts';
import type { Item, TableDefinition } from './table.ts';

const options = { maxItemSize: 400 * 1024 };

const operations = {
  GetItem: { rules: getItemRules, action: getItem },
  BatchGetItem: { rules: batchGetItemRules, action: batchGetItem },
  Query: { rules: queryRules, action: query },
  Scan: { rules: scanRules, action: scan },
  PutItem: { rules: putItemRules, action: putItem },
  DeleteItem: { rules: deleteItemRules, action: deleteItem },
};

export type Operation = keyof typeof operations;

/** The fields of a validated request that are read outside dynalite. */
export interface Request {
  TableName: string;
  Item?: Item;
  Key?: Item;
  KeyConditions?: Record<string, { AttributeValueList: Item[string][] }>;
  RequestItems?: Record<string, { Keys: Item[] }>;
}

export interface KeyRange {
  gt?: string;
  gte?: string;
  lt?: string;
  lte?: string;
  reverse: boolean;
  limit: number;
}

/** What dynalite's actions see of the stored items. */
export interface ItemView {
  table(name: string): TableDefinition;
  get(tableName: string, key: string): Item | undefined;
  range(tableName: string, range: KeyRange): Readable;
  /** Stores the item, or without one deletes the key. */
  set(tableName: string, key: string, item?: Item): void;
}

/** Checks the input as DynamoDB would, and parses its expressions. */
export function validate(operation: Operation, input: unknown): Request {
  const { types, custom } = operations[operation].rules;
  try {
    const request = validations.checkTypes(input, types) as Request;
    validations.checkValidations(request, types, custom, { options });
    if (request.Item && itemBytes(request.Item) > options.maxItemSize) {
      throw invalid('Item size has exceeded the maximum allowed size');
    }
    return request;
  } catch (error) {
    throw translate(error);
  }
}

export function perform(operation: Operation, request: Request, view: ItemView): Promise<object> {
  return new Promise((resolve, reject) => {
    operations[operation].action(storeOver(view), request, (error, output) => {
      if (error) reject(translate(error));
      else resolve(output);
    });
  });
}

/** dynalite counts characters where DynamoDB counts UTF-8 bytes, so the difference is added. */
export function itemBytes(item: Item): number {
  const json = JSON.stringify(item);
  return db.itemSize(item) + Buffer.byteLength(json) - json.length;
}

type Callback<T = void> = (error: null, value: T) => void;

function storeOver(view: ItemView): object {
  return {
    options,
    getTable: (name: string, done: Callback<TableDefinition>) => done(null, view.table(name)),
    getItemDb: (tableName: string) => ({
      // Writes already take turns, so the lock on a key is always free.
      lock: (_key: string, locked: (release: (done: Callback) => Callback) => void) =>
        locked((done) => done),
      get: (key: string, done: Callback<Item | undefined>) => done(null, view.get(tableName, key)),
      put: (key: string, item: Item, done: Callback) => done(null, view.set(tableName, key, item)),
      del: (key: string, done: Callback) => done(null, view.set(tableName, key)),
      createValueStream: (range: KeyRange) => view.range(tableName, range),
    }),
  };
}

function translate(error: unknown): Error {
  const { body, message } = error as Error & { body?: { __type: string } };
  return body ? new AwsError(body.__type.replace(/^.*#/, ''), message) : (error as Error);
}

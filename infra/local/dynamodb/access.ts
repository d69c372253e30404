import { arn } from '../arn.ts';
import type { Access } from '../endpoint/service.ts';
import type { Request } from './dynalite.ts';
import type { Storage } from './storage.ts';
import { keyOf, type Item } from './table.ts';

/** What IAM is asked about a request: one access for each table, with the partitions touched. */
export function accessesOf(action: string, request: Request, storage: Storage): Access[] {
  return keysByTable(action, request).map(([tableName, keys]) => {
    const table = storage.table(tableName);
    return {
      action: `dynamodb:${action}`,
      resource: arn('dynamodb', `table/${tableName}`),
      context: { 'dynamodb:LeadingKeys': keys.flatMap((key) => keyOf(table, key).slice(0, 1)) },
    };
  });
}

function keysByTable(action: string, request: Request): [string, Item[]][] {
  if (action === 'Scan') return [[request.TableName, []]];
  if (request.RequestItems) {
    return Object.entries(request.RequestItems).map(([tableName, { Keys }]) => [tableName, Keys]);
  }
  return [[request.TableName, [request.Item ?? request.Key ?? queriedKey(request)]]];
}

function queriedKey({ KeyConditions = {} }: Request): Item {
  return Object.fromEntries(
    Object.entries(KeyConditions).map(([name, { AttributeValueList }]) => [
      name,
      AttributeValueList[0] ?? {},
    ]),
  );
}

import { expect, test } from 'vitest';
import { faultInPath } from '../../shared/searches/json-path.ts';
import { firstMatch } from '../../shared/searches/match-rules.ts';

const readDataSet = async (id) => ({ id, values: ['100', 200] });

async function isMet(condition, search) {
  const rule = { name: 'Only', active: true, conditions: [condition], providerIds: ['schedule'] };
  return (await firstMatch([rule], search, readDataSet)) === rule;
}

test.each([
  [{ code: 100 }, true],
  [{ code: '200' }, true],
  [{ code: '0100' }, false],
  [{ code: ['100'] }, false],
  [{}, false],
])('in and notIn are opposites for %j', async (search, isIn) => {
  const condition = { type: 'dataSet', dataSetId: 'codes', path: '$.code' };
  expect(await isMet({ ...condition, operator: 'in' }, search)).toBe(isIn);
  expect(await isMet({ ...condition, operator: 'notIn' }, search)).toBe(!isIn);
});

test.each([
  ["$[?(@.kind=='repair')]", true],
  ["$[?(@.kind=='gas')]", false],
  ['$[?@.size > 2 && !@.urgent]', true],
  ["$.parts[?@.kind=='gas']", true],
  ["$[?starts_with(@.postcode, '90')]", true],
  ["$[?starts_with(@.missing, '')]", false],
  ['$.size', true],
  ['$.constructor', false],
])('the match %s is %s', async (path, expected) => {
  const search = { kind: 'repair', size: 3, postcode: 90210, parts: [{ kind: 'gas' }] };
  expect(await isMet({ type: 'all', matches: [path] }, search)).toBe(expected);
});

test.each(['kind', '$[?(@.a==)]', '$[?(process.exit(1))]', '$[(@.length-1)]'])(
  '%s is no path',
  (path) => {
    expect(faultInPath(path)).toMatch('Not a usable JSONPath');
  },
);

test('regular expressions are refused, with what to use instead', () => {
  expect(faultInPath("$[?match(@.a, '(a+)+b')]")).toMatch('starts_with');
  expect(faultInPath("$[?search(@.a, 'a')]")).toMatch('starts_with');
});

test('a path whose work multiplies is cut short', async () => {
  const path = `$.a${`[${Array(20).fill(0).join()}]`.repeat(8)}`;
  const search = { a: [[[[[[[[1]]]]]]]] };
  await expect(isMet({ type: 'any', matches: [path] }, search)).rejects.toThrow('too many steps');
});

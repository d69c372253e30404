import { expect, test } from 'vitest';
import { resolveValues } from '../../../shared/custom-fields/values.ts';
import { customObjectInput } from '../../../shared/domain/custom-object.ts';
import { parseInput } from '../../../shared/domain/validation.ts';

const define = (attribute, fields = {}) => ({
  id: 'o',
  ...parseInput(customObjectInput, {
    name: 'O',
    attributes: [{ id: 'a', name: 'A', ...attribute }],
    ...fields,
  }),
});

const resolve = (object, given, stored?) =>
  resolveValues([object], { territoryIds: ['here'], given, stored });

const grade = { type: 'integer', minimum: 1, maximum: 5 };
const rate = { type: 'float', decimalPlaces: 2 };
const code = { type: 'string', maxLength: 3 };
const onCall = { type: 'boolean', trueWord: 'On', falseWord: 'No' };

test.each([
  [grade, ' 5 ', 5],
  [rate, '1,15', 1.15],
  [rate, '-.5', -0.5],
  [code, 7, '7'],
  [code, '007', '007'],
  [code, '🔧🔧🔧', '🔧🔧🔧'],
  [onCall, 'ON', true],
  [onCall, 0, false],
  [{ ...onCall, trueWord: 'No', falseWord: 'Yes' }, 'no', true],
  [{ ...onCall, default: true }, false, false],
  [{ ...grade, default: 2 }, ' ', 2],
])('%j reads %j as %j', (attribute, given, value) => {
  expect(resolve(define(attribute), { a: given })).toEqual({ a: value });
});

test.each([
  [grade, 0, 'at least 1'],
  [grade, '6', 'at most 5'],
  [grade, 1.5, 'whole number'],
  [grade, '0x2', 'Expected a number'],
  [grade, true, 'Expected a number'],
  [rate, '1e999', 'Expected a number'],
  [rate, 1.005, '2 decimal places'],
  [rate, '1,250', 'thousands or decimals'],
  [code, 'four', '3 characters'],
  [onCall, 'maybe', '"On" or "No"'],
  [{ ...code, mandatory: true }, '', 'Required'],
  [{ ...code, mapsTo: 'name' }, 'x', "Follows the resource's name"],
])('%j refuses %j', (attribute, given, message) => {
  expect(() => resolve(define(attribute), { a: given })).toThrow(message);
});

test.each([
  [{ ...grade, minimum: 9 }, {}, 'maximum'],
  [{ ...grade, default: 9 }, {}, 'default'],
  [{ ...grade, maxLength: 9 }, {}, 'maxLength'],
  [{ ...onCall, trueWord: 'no' }, {}, 'falseWord'],
  [{ ...code, mapsTo: 'name', mandatory: true }, {}, 'mandatory'],
  [{ ...code, mapsTo: 'name' }, { appliesTo: 'appointment' }, 'mapsTo'],
])('the definition %j %j is refused', (attribute, fields, field) => {
  expect(() => define(attribute, fields)).toThrow(`attributes[0].${field}`);
});

test("outside an object's territories nothing is required, filled in or accepted", () => {
  const object = define({ ...grade, mandatory: true, default: 2 }, { territoryIds: ['there'] });
  expect(resolve(object, undefined)).toBeUndefined();
  expect(resolve(object, { a: 2 }, { a: 2 })).toBeUndefined();
  expect(() => resolve(object, { a: 3 }, { a: 3 })).toThrow('only in there');
});

test('an attribute may share its id with what all objects inherit', () => {
  expect(resolve(define({ ...code, id: 'constructor' }), {})).toBeUndefined();
  expect(() => resolve(define(code), { toString: 'x' }, {})).toThrow('no custom attribute');
});

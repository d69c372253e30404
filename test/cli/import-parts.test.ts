import { expect, test } from 'vitest';
import { inParts } from '../../cli/import-parts.ts';

const row = (id, fields = {}) => ({ row: 0, id, fields });
const idsOf = (parts) => parts.map((part) => part.map(({ id }) => id).join(''));

test('rows that name each other stay in one part', () => {
  const after = (appointmentId) => ({ dependencies: [{ appointmentId }] });
  const rows = [
    row('a', after('e')),
    row('b'),
    row('c', after('x')),
    row('d', after('e')),
    row('e'),
  ];
  expect(idsOf(inParts(rows, 2))).toEqual(['ade', 'bc']);
});

test('a part fits the body of a call', () => {
  const rows = ['a', 'b', 'c'].map((id) => row(id, { description: 'é'.repeat(900_000) }));
  expect(idsOf(inParts(rows))).toEqual(['ab', 'c']);
});

import { expect, test } from 'vitest';
import { bodyOf } from '../../cli/import-parts.ts';
import { resourceInput } from '../../shared/domain/resource.ts';
import type { ReadOptions } from '../../shared/formats/tables/index.ts';
import { spareResource } from '../../shared/transfer/spare-resource.ts';
import { read } from '../formats/tables/support.ts';

const base = { territoryId: 'north', teamId: 'red', type: 'primary' };
const cover = { territoryId: 'east', type: 'secondary' };
const away = { territoryId: 'west', type: 'relocation', startDate: '2027-03-01' };

/** What a row comes to, which is the same whether the file or the command sends it. */
async function spared(file: string, held: object, options?: ReadOptions) {
  const home = { lat: 1, lng: 1 };
  const standing = { id: 'r', ...resourceInput.parse({ name: 'R', home, ...held }) };
  const { rows } = await read(file, options, 'resources');
  const resent = await read(JSON.stringify(bodyOf(rows)), {}, 'resources');
  const [direct, byCommand] = [...rows, ...resent.rows].map(({ fields, emptied }) =>
    spareResource(fields, standing, emptied),
  );
  expect(byCommand).toEqual(direct);
  return direct!;
}

test.each([
  ['id,territory\nr,north', [base, cover, away]],
  ['id,territory,team\nr,north,blue', [{ ...base, teamId: 'blue' }, cover, away]],
  ['id,territory,team\nr,north,', [{ ...base, teamId: undefined }, cover, away]],
  ['id,territory,other territories\nr,north,east', [base, cover, away]],
  ['id,territory,other territories\nr,north,', [base, away]],
  ['id,territory\nr,south', [{ territoryId: 'south' }, cover, away]],
  ['id,territory\nr,', [cover, away]],
  [JSON.stringify([{ id: 'r', memberships: [base] }]), [base]],
])('%j changes only what it has columns for', async (file, memberships) => {
  expect((await spared(file, { memberships: [base, cover, away] })).fields).toEqual({
    memberships,
  });
});

test('dated postings outlast another territory, with a warning', async () => {
  const memberships = [{ ...base, startDate: '2027-01-01' }];
  const { fields, warning } = await spared('id,name\nr,R', { memberships }, { territoryId: 'x' });
  expect(fields).toEqual({ name: 'R' });
  expect(warning?.message).toContain('dated postings');
});

test('a skill that is listed again keeps its dates', async () => {
  const skills = [{ id: 'gas', endDate: '2026-06-30' }, { id: 'roofing' }];
  expect((await spared('id,skills\nr,gas:2|heating', { skills })).fields.skills).toEqual([
    { id: 'gas', level: 2, endDate: '2026-06-30' },
    { id: 'heating' },
  ]);
});

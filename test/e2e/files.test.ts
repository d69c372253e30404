import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';

const product = useProduct();

test('the examples import cleanly, and their export changes nothing', async () => {
  const examples = {
    territories: 'territories.csv',
    resources: 'technicians.csv',
    absences: 'absences.csv',
  };
  for (const [kind, name] of Object.entries(examples)) {
    const upload = (file) => product.ok('POST', `/imports/${kind}`, file);
    const { created, warnings } = await upload(await readFile(`examples/${name}`, 'utf8'));
    expect(warnings).toEqual([]);
    const { body: exported } = await product.call('GET', `/v1/exports/${kind}?format=json`);
    expect(await upload(exported)).toMatchObject({ updated: 0, unchanged: created });
  }
});

test("a territory's zone gives away a file that is swapped throughout", async () => {
  await product.put('/territories/berlin', { name: 'Berlin', timeZone: 'Europe/Berlin' });
  const file = 'Job No;Latitude;Longitude;Duration\n001;13,4;52,5;1:30';
  const report = await product.ok('POST', '/imports/appointments?territoryId=berlin', file);
  expect(report.warnings).toEqual([
    { row: 2, column: 'Latitude', message: expect.stringContaining('swapped') },
  ]);
});

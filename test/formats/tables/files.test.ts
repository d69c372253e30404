import { deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { fileLimits } from '../../../shared/formats/tables/index.ts';
import { faultsOf, read, recordsOf, row, workbook } from './support.ts';

const clean = 'id,lat,lng,customerName\n007,34.05,-118.24,Corner Café\n';
const records = [
  { id: '007', location: { lat: 34.05, lng: -118.24 }, customer: { name: 'Corner Café' } },
];

const saying = (words: string) => [{ message: expect.stringContaining(words) }];

describe('text files', () => {
  test.each<[string, string | Buffer]>([
    ['as it is', clean],
    ['a byte-order mark', `\uFEFF${clean}`],
    ['UTF-16', iconv.encode(clean, 'utf-16le', { addBOM: true })],
    ['UTF-16 without a mark', iconv.encode(clean, 'utf-16be')],
    ['a Windows code page', iconv.encode(clean, 'windows-1252')],
    ['semicolons and decimal commas', clean.replaceAll(',', ';').replaceAll('.', ',')],
    ['tabs', clean.replaceAll(',', '\t')],
    ['a declared separator', `sep=|\r\n${clean.replaceAll(',', '|')}`],
    ['old Mac line ends', clean.replaceAll('\n', '\r')],
    ['a title and empty rows', `Jobs; week 3, "north"\n\n${clean.replaceAll('\n', '\n,,,\n\n')}`],
    ['a row of totals', `${clean}Total,34.05,,`],
    ['a repeated header', `${clean}id,lat,lng,customerName`],
    ['padding', clean.replaceAll(',', ' ,\u00A0')],
    ['synonyms', clean.replace(/.*/, 'Work Order #, LATITUDE ,longitude__c,Account Name')],
    ['zeros kept by a formula', clean.replace('007', '"=""007"""')],
    ['JSON', JSON.stringify(records)],
    ['a page of the API', JSON.stringify({ items: [{ ...records[0], dependentIds: [] }] })],
    ['flat JSON', '[{"ID":"007","Latitude":"34.05","lng":-118.24,"Customer":"Corner Café"}]'],
  ])('%s gives the same records', async (_, file) => {
    expect(await recordsOf(file)).toEqual(records);
  });

  test.each([
    ['windows-1252', 'Müller, Søren Façade'],
    ['windows-1250', 'Łódź Dvořák'],
    ['windows-1251', 'Кафе Ромашка'],
    ['windows-1253', 'Καφές Αθήνα'],
    ['windows-1254', 'Işık Doğan'],
    ['macintosh', 'Café Müller'],
  ])('%s is told from the spelling, with a warning', async (encoding, name) => {
    const { rows, warnings } = await read(iconv.encode(`id;customer\na;${name}`, encoding));
    expect(rows[0].fields).toEqual({ customer: { name } });
    expect(warnings).toEqual(saying(encoding));
  });

  test('a code page that cannot be told is asked for', async () => {
    const file = iconv.encode('id;customer\na;ร้านกาแฟ ๑๒๓', 'windows-874');
    expect(await faultsOf(file)).toEqual(saying('option encoding'));
    const [{ customer }] = await recordsOf(file, { encoding: 'windows-874' });
    expect(customer).toEqual({ name: 'ร้านกาแฟ ๑๒๓' });
    expect(await faultsOf(file, { encoding: 'utf-8' })).toEqual(saying('not utf-8'));
  });

  test.each<[string | Buffer, string]>([
    ['', 'empty'],
    ['name,lat\nx,1', 'a column "id"'],
    ['id,address\na,x\nb,"open\nc,y', 'Row 3 opens a quotation mark'],
    ['[{"id": "a",]', 'not valid JSON'],
    ['// Jobs\n[{"id": "a"}]', 'not valid JSON'],
    ['[{"id": "a"}, 3]', 'Record 2'],
    [`[{"id":"a","load":${'['.repeat(5000)}${']'.repeat(5000)}}]`, 'nested too deeply'],
    ['<html><table>', 'not CSV, xlsx or JSON'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
    [workbook({ Jobs: row(1, 'id') }).subarray(0, 200), 'damaged'],
    [`[${'{},'.repeat(fileLimits.rows)}{}]`, '100,000 rows'],
    [`id\n${'a\n'.repeat(3 * fileLimits.rows)}`, '100,000 rows'],
    [`id${',x'.repeat(fileLimits.columns)}`, '500 columns'],
    [Buffer.alloc(fileLimits.bytes + 1), '32 MB'],
  ])('an unusable file is refused with the cause (%#)', async (file, cause) => {
    expect(await faultsOf(file)).toEqual(saying(cause));
  });
});

describe('workbooks', () => {
  const formats = ['00000', 'dd/mm/yyyy', 'dd/mm/yyyy hh:mm', '[h]:mm'];
  const styled = (style: number, value: number): [string, string] => [
    `s="${style}"`,
    `<v>${value}</v>`,
  ];

  test('cells are read as they show', async () => {
    const rows = [
      row(1, 'Week 3'),
      row(3, 'ID', 'Earliest Start Permitted', 'Due Date', 'Duration'),
      row(4, styled(1, 7), styled(3, 46407 + 1 / 3), styled(2, 46409), styled(4, 1.5 / 24)),
      row(6, styled(0, 8), styled(2, 46407), styled(3, 46409), styled(4, 1.25)),
    ];
    expect((await read(workbook({ Jobs: rows.join('') }, formats))).rows).toEqual([
      {
        row: 4,
        id: '00007',
        fields: {
          earliestStart: '2027-01-20T08:00:00',
          dueDate: '2027-01-23T00:00:00',
          durationMinutes: 90,
        },
      },
      {
        row: 6,
        id: '8',
        fields: {
          earliestStart: '2027-01-20T00:00:00',
          dueDate: '2027-01-22T00:00:00',
          durationMinutes: 1800,
        },
      },
    ]);
  });

  test('an error or a formula without a result does not pass for an empty cell', async () => {
    const cells = row(2, 'a', ['t="e"', '<f>X()</f><v>#N/A</v>'], ['', '<f>1+2</f><v></v>']);
    expect(await faultsOf(workbook({ Jobs: row(1, 'id', 'address', 'priority') + cells }))).toEqual(
      [
        { row: 2, column: 'address', message: expect.stringContaining('#N/A') },
        { row: 2, column: 'priority', message: expect.stringContaining('no saved result') },
      ],
    );
  });

  test('the sheet that fits the kind is read, and a tie is left to the option', async () => {
    const jobs = (id: string) => row(1, 'id', 'Due Date') + row(2, id);
    const sheets = { People: row(1, 'id', 'name') + row(2, 't1'), May: jobs('a') };
    expect(await recordsOf(workbook(sheets))).toMatchObject([{ id: 'a' }]);
    expect(await recordsOf(workbook(sheets), {}, 'resources')).toMatchObject([{ id: 't1' }]);
    const tied = workbook({ ...sheets, June: jobs('b') });
    expect(await faultsOf(tied)).toEqual(saying('option sheet'));
    expect(await recordsOf(tied, { sheet: 'june' })).toMatchObject([{ id: 'b' }]);
    expect(await recordsOf(tied, { sheet: '2' })).toMatchObject([{ id: 'a' }]);
    expect(await faultsOf(tied, { sheet: 'July' })).toEqual(saying('"People", "May", "June"'));
  });

  test.each([
    ['admits', fileLimits.unpackedBytes + 1],
    ['hides', 100],
  ])('a directory that %s too large a part is refused', async (_, declaredSize) => {
    const packed = deflateRawSync(Buffer.alloc(fileLimits.unpackedBytes + 1), { level: 1 });
    const zip = Buffer.from(zipSync({ 'xl/workbook.xml': packed }, { level: 0 }));
    const deflated = 8;
    for (const methodAt of [8, zip.lastIndexOf('PK\x01\x02') + 10]) {
      zip.writeUInt16LE(deflated, methodAt);
      zip.writeUInt32LE(declaredSize, methodAt + 14);
    }
    expect(await faultsOf(zip)).toEqual(saying('64 MB when unpacked'));
  });

  test.each(['<row r="900000"><c r="XFD900000"><v>1</v></c></row>', '<row r="9999999999"/>'])(
    'a small sheet that reaches too far is refused: %s',
    async (far) => {
      expect(await faultsOf(workbook({ Jobs: row(1, 'id') + far }))).toEqual(saying('cells'));
    },
  );
});

import { describe, expect, test } from 'vitest';
import { readRecords } from '../../../shared/formats/tables/index.ts';
import { faultsOf, read, recordsOf } from './support.ts';

/** A file of one column, separated by tabs so that the format suggests no decimal mark. */
const column = (heading: string, ...cells: string[]) =>
  [`id\t${heading}`, ...cells.map((cell, index) => `a${index}\t${cell}`)].join('\n');

const fault = (row: number, column: string, words: string) => ({
  row,
  column,
  message: expect.stringContaining(words),
});

describe('dates', () => {
  test.each([
    '2027-01-20T14:30',
    '2027-01-20 14:30:00.000',
    '2027/1/20 2:30 PM',
    '20/01/2027 14:30',
    '1/20/27 2:30pm',
    '20.01.2027, 14.30',
    '20-Jan-27 14h30',
    'Wed, January 20th, 2027 at 2:30\u202Fp.m.',
    '20270120T1430',
    '46407,6041667',
  ])('%s', async (text) => {
    const [{ dueDate }] = await recordsOf(column('Due Date', text));
    expect(dueDate).toBe('2027-01-20T14:30:00');
  });

  test.each([
    ['2027-01-20T08:00:00.000+0000', '2027-01-20T08:00:00+00:00'],
    ['2027-01-20 08:00 UTC', '2027-01-20T08:00:00Z'],
    ['2027-01-20T08:00:00-08:00', '2027-01-20T08:00:00-08:00'],
    ['2027-01-31', '2027-02-01T00:00:00'],
    ['03.04.2027', '2027-04-04T00:00:00'],
  ])('due %s is %s', async (text, dueDate) => {
    expect(await recordsOf(column('dueDate', text))).toMatchObject([{ dueDate }]);
  });

  test('03/04/2027 needs a clue or the option', async () => {
    const startOf = async (file: string, options = {}) =>
      (await recordsOf(file, options))[0].earliestStart;
    const alone = column('earliestStart', '03/04/2027');
    expect(await faultsOf(alone)).toEqual([fault(2, 'earliestStart', 'dateOrder')]);
    expect(await startOf(alone, { dateOrder: 'mdy' })).toBe('2027-03-04T00:00:00');
    expect(await startOf('id,earliestStart,dueDate\na,03/04/2027,25/04/2027')).toBe(
      '2027-04-03T00:00:00',
    );
    const mixed = column('dueDate', '25/04/2027', '04/25/2027', '03/04/2027');
    expect(await faultsOf(mixed)).toEqual([fault(4, 'dueDate', 'dateOrder')]);
  });

  test('a date and its time may be in different columns', async () => {
    expect(await recordsOf('id,Due Date,Due Time\na,2027-01-20,5 pm')).toEqual([
      { id: 'a', dueDate: '2027-01-20T17:00:00' },
    ]);
    expect(await recordsOf('id,Window Start,Window End,Date\na,8:00,12:00,2027-01-20')).toEqual([
      {
        id: 'a',
        earliestStart: '2027-01-20T00:00:00',
        dueDate: '2027-01-21T00:00:00',
        arrivalWindow: { start: '2027-01-20T08:00:00', end: '2027-01-20T12:00:00' },
      },
    ]);
  });

  test('an absence includes its last day', async () => {
    expect(
      await recordsOf('id,Technician,From,To\nx,t1,2027-01-20,2027-01-20', {}, 'absences'),
    ).toEqual([
      { id: 'x', resourceId: 't1', start: '2027-01-20T00:00:00', end: '2027-01-21T00:00:00' },
    ]);
  });
});

describe('amounts', () => {
  test.each([
    '90',
    '90.0',
    '90 min',
    '1:30',
    '01:30:00',
    '1.5h',
    '1,5 hours',
    '1h30',
    '1 hr, 30 mins',
    'PT1H30M',
  ])('the duration %s', async (text) => {
    expect(await recordsOf(column('Duration', text))).toMatchObject([{ durationMinutes: 90 }]);
  });

  test('a small bare duration needs a unit from somewhere', async () => {
    const twoHours = [{ id: 'a0', durationMinutes: 120 }];
    expect(await faultsOf(column('Duration', '2'))).toEqual([fault(2, 'Duration', 'durationUnit')]);
    expect(await recordsOf(column('Duration', '2'), { durationUnit: 'hours' })).toEqual(twoHours);
    expect(await recordsOf(column('Duration (hrs)', '2'))).toEqual(twoHours);
    expect(await recordsOf(column('Duration\tDuration Type', '2\tHours'))).toEqual(twoHours);
  });

  test('1,234 needs a clue or the option', async () => {
    const revenues = async (file: string, options = {}) =>
      (await recordsOf(file, options)).map(({ revenue }) => revenue);
    expect(await faultsOf(column('revenue', '1,234'))).toEqual([
      fault(2, 'revenue', 'decimalMark'),
    ]);
    expect(await revenues(column('revenue', '1,234'), { decimalMark: 'comma' })).toEqual([1.234]);
    expect(await revenues(column('revenue', '1,234', '$2,000.50'))).toEqual([1234, 2000.5]);
    expect(await revenues(column('revenue', '1.234', '1 000,5 €'))).toEqual([1234, 1000.5]);
  });

  test.each([
    ['lat\tlng', '34,125\t−118,25'],
    ['lat\tlng', `34°07'30"N\t118.25° W`],
    ['lat\tlng', '34.125\t(118.25)'],
    ['GPS', '34.125, -118.25'],
  ])('the place %s %s', async (headings, cells) => {
    expect(await recordsOf(column(headings, cells))).toEqual([
      { id: 'a0', location: { lat: 34.125, lng: -118.25 } },
    ]);
  });
});

describe('rows', () => {
  test('a technician in plain columns', async () => {
    const file = `Employee No;Full Name;Territory;Team;Home Latitude;Home Longitude;Skills;Work Days;Start Time;End Time;Hourly Rate;Active;custom.van
t1;Van 1;la;red;34;-118;gas (3), first aid;Sat to Mon, Wed;8;4:30;$42;Yes;007`;
    expect(await recordsOf(file, {}, 'resources')).toEqual([
      {
        id: 't1',
        name: 'Van 1',
        memberships: [{ territoryId: 'la', teamId: 'red' }],
        home: { lat: 34, lng: -118 },
        skills: [{ id: 'gas', level: 3 }, { id: 'first aid' }],
        workingHours: [{ days: ['sat', 'sun', 'mon', 'wed'], start: '08:00', end: '16:30' }],
        costs: { perHour: 42 },
        active: true,
        custom: { van: '007' },
      },
    ]);
  });

  test('split and night shifts', async () => {
    const file = column('Hours', 'Mon, Tue 8-12, 1pm-5pm; Weekends 22:00 - 06:00');
    expect((await recordsOf(file, {}, 'resources'))[0].workingHours).toEqual([
      { days: ['mon', 'tue'], start: '08:00', end: '12:00' },
      { days: ['mon', 'tue'], start: '13:00', end: '17:00' },
      { days: ['sat', 'sun'], start: '22:00', end: '06:00' },
    ]);
  });

  test('an empty cell clears its field, but never an assignment', async () => {
    const file =
      'id,dueDate,customerName,customerPhone,Assigned To,scheduledStart,status\na,,,,,,New';
    expect(await recordsOf(file, { territoryId: 'la' })).toEqual([
      { id: 'a', territoryId: 'la', dueDate: null, customer: null },
    ]);
  });

  test('every fault has its row and column, and every unread column a warning', async () => {
    const { faults, warnings, columnOf } = await read(`Title

ID,Latitude,Longitude,Due,Technician,Priorty,Colour
a,north,west,2027-02-30,,1,red
a,1,2,,t1,,
,1,2,,,,
1.23E+15,1,2,,,,
b,1,5,2,5,,,,x`);
    expect(faults).toEqual([
      fault(4, 'Latitude', '"north"'),
      fault(4, 'Longitude', '"west"'),
      fault(4, 'Due', 'no date "2027-02-30"'),
      fault(5, 'Technician', 'scheduledStart'),
      fault(5, 'ID', 'row 4'),
      fault(6, 'ID', 'needs an id'),
      fault(7, 'ID', 'rounded'),
      { row: 8, message: expect.stringContaining('more cells') },
    ]);
    expect(warnings).toEqual([
      fault(3, 'Priorty', 'Did you mean "priority"'),
      fault(3, 'Colour', 'Unknown'),
    ]);
    expect(['location.lng', 'assignments[0].resourceId', 'skills'].map(columnOf)).toEqual([
      'Longitude',
      'Technician',
      undefined,
    ]);
  });

  test.each([
    ['one row among others', ['48.1\t11.5', '11.6\t48.2', '48.3\t11.4'], [3]],
    ['beyond the pole', ['-118.2\t34.1'], [2]],
    ['all of New York', ['-74\t40.7', '-73.9\t40.8'], [2, 3]],
    ['all of London', ['-0.1\t51.5'], [2]],
    ['none, where all is well', ['48.1\t11.5', '52.5\t13.4', '-33.9\t151.2', '2\t45.3'], []],
  ])('swapped degrees: %s', async (_, places, rows) => {
    const { warnings } = await read(column('lat\tlng', ...places));
    expect(warnings).toEqual(rows.map((row) => fault(row, 'lat', 'swapped')));
  });

  test.each([
    ['Europe/Berlin', 52.5, 13.4],
    ['Europe/Madrid', 40.4, -3.7],
    ['America/Sao_Paulo', -23.5, -46.6],
    ['America/Bogota', 4.7, -74.1],
    ['Asia/Shanghai', 39.5, 76],
  ])('the zone %s tells a file that is swapped throughout', async (zone, lat, lng) => {
    const warningsOf = async (place: string) => {
      const file = Buffer.from(column('lat\tlng', place));
      return (await readRecords(file, 'resources', { territoryId: 't' }, async () => zone))
        .warnings;
    };
    expect(await warningsOf(`${lat}\t${lng}`)).toEqual([]);
    expect(await warningsOf(`${lng}\t${lat}`)).toEqual([fault(2, 'lat', 'swapped')]);
  });
});

test('names in parts, and territories and teams in words', async () => {
  const file = 'id,First Name,Surname,Branch,Crew\n7,Ann,Example,São Paulo - North,Gas & Water';
  expect(await recordsOf(file, {}, 'resources')).toEqual([
    {
      id: '7',
      name: 'Ann Example',
      memberships: [{ territoryId: 'Sao-Paulo-North', teamId: 'Gas-Water' }],
    },
  ]);
});

test('an overtime rate is stored as what it adds to the hourly rate', async () => {
  const file = 'id,Hourly Rate,OT Rate\nr,30.1,45.15';
  expect(await recordsOf(file, {}, 'resources')).toEqual([
    { id: 'r', costs: { perHour: 30.1, perOvertimeHour: 15.05 } },
  ]);
  expect(await faultsOf(file.replace('45.15', '1.5'), {}, 'resources')).toEqual([
    fault(2, 'Hourly Rate', 'overtimePremium'),
  ]);
});

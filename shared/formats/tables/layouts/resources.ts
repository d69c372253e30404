import { resourceInput, resourceSchema, type Resource } from '../../../domain/resource.ts';
import { duration } from '../cells/durations.ts';
import { ratio } from '../cells/numbers.ts';
import { hoursBetween, typedTime } from '../cells/times.ts';
import { weekdays, weeklyHours, workingWeek, writeWeeklyHours } from '../cells/week.ts';
import { idFromName, list, namedId, text, writeList, yesOrNo } from '../cells/words.ts';
import { Unreadable } from '../table.ts';
import { listField, skillsField, territoryColumn } from './common.ts';
import { costs } from './costs.ts';
import { column, single, type Field } from './field.ts';
import { layOut } from './layout.ts';
import { otherPlace, place } from './places.ts';

const fullName = column(
  'name',
  text,
  'full name,resource name,technician name,tech name,employee name,technician,resource,engineer,employee',
);
const nameParts = [
  column('firstName', text, 'given name,forename', 'name'),
  column('lastName', text, 'family name,surname', 'name'),
];

const name: Field<string> = {
  key: 'name',
  columns: [fullName, ...nameParts],
  read(valueIn) {
    const joined = nameParts.flatMap((part) => valueIn(part) ?? []).join(' ');
    return valueIn(fullName) ?? (joined || valueIn(fullName));
  },
  write: (value) => ({ name: value }),
};

const territory = territoryColumn('memberships.territoryId');
const team = column('teamId', namedId, 'team,crew', 'memberships.teamId');
const secondary = column(
  'secondaryTerritoryIds',
  list,
  'secondary territories,secondary territory,other territories',
  'memberships',
);

const memberships: Field<Resource['memberships']> = {
  key: 'memberships',
  columns: [territory, team, secondary],
  read(valueIn, context) {
    const territoryId = valueIn(territory) ?? context.territoryId;
    const teamId = valueIn(team);
    const others = (valueIn(secondary) ?? []).map((id) => ({
      territoryId: idFromName(id),
      type: 'secondary',
    }));
    if (territoryId) return [{ territoryId, ...(teamId && { teamId }) }, ...others];
    if (!teamId && others.length === 0) return valueIn(territory);
    throw new Unreadable('Needs a territoryId too, as a column or as the option');
  },
  write: ([first, ...others]) => ({
    territoryId: first?.territoryId,
    teamId: first?.teamId,
    secondaryTerritoryIds: writeList(others.map(({ territoryId }) => territoryId)),
  }),
};

const hours = column('workingHours', weeklyHours, 'work hours,hours,shift,operating hours');
const days = column('workingDays', weekdays, 'work days,days', 'workingHours.days');
const start = column(
  'shiftStart',
  typedTime,
  'start time,work start,day start,start',
  'workingHours.start',
);
const end = column(
  'shiftEnd',
  typedTime,
  'end time,work end,day end,finish time,end,finish',
  'workingHours.end',
);

const workingHours: Field<Resource['workingHours']> = {
  key: 'workingHours',
  columns: [hours, days, start, end],
  read(valueIn) {
    const [stretches, named, from, to] = [
      valueIn(hours),
      valueIn(days),
      valueIn(start),
      valueIn(end),
    ];
    const usualDays = named ?? workingWeek;
    if (stretches && (from || to)) {
      throw new Unreadable('Give either workingHours, or shiftStart and shiftEnd');
    }
    if (stretches) return stretches.map((each) => ({ ...each, days: each.days ?? usualDays }));
    if (from && to) return [{ days: usualDays, ...hoursBetween(from, to) }];
    if (from || to) throw new Unreadable('A shift needs both shiftStart and shiftEnd');
    if (named) return [{ days: named, start: '08:00', end: '17:00' }];
    return [stretches, named, from, to].includes(null) ? null : undefined;
  },
  write: (value) => ({ workingHours: writeWeeklyHours(value) }),
};

export const resources = layOut({
  input: resourceInput,
  record: resourceSchema,
  idSynonyms:
    'resource id,service resource id,technician id,tech id,employee id,engineer id,operative id,staff id,employee number,employee no,resource number,technician number,number,code',
  fields: [
    name,
    memberships,
    place('home'),
    skillsField,
    workingHours,
    single('active', yesOrNo, 'is active,enabled'),
    single('efficiency', ratio),
    single('maxOvertimeMinutes', duration('minutes'), 'overtime minutes'),
    costs,
    otherPlace('startLocation', 'start'),
    otherPlace('endLocation', 'end'),
    listField('tags', 'labels'),
  ],
});

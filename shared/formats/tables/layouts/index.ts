import { absenceInput, absenceSchema } from '../../../domain/absence.ts';
import { territoryInput, territorySchema } from '../../../domain/territory.ts';
import { endTime, startTime } from '../cells/dates.ts';
import { identifier, text, timeZone, yesOrNo } from '../cells/words.ts';
import type { Kind } from '../options.ts';
import { appointments } from './appointments.ts';
import { bound, dateColumn, resourceSynonyms } from './common.ts';
import { single } from './field.ts';
import { layOut, type Layout } from './layout.ts';
import { place } from './places.ts';
import { resources } from './resources.ts';

const territories = layOut({
  input: territoryInput,
  record: territorySchema,
  idSynonyms: 'territory id,service territory id,territory code,code',
  fields: [
    single('name', text, 'territory name,service territory name,territory,service territory'),
    single('timeZone', timeZone, 'tz,zone'),
    single('parentId', identifier, 'parent,parent territory id,parent territory'),
    single('active', yesOrNo, 'is active,enabled'),
  ],
});

const absences = layOut({
  input: absenceInput,
  record: absenceSchema,
  idSynonyms: 'absence id,absence number,absence no,reference,ref,number',
  context: [dateColumn],
  fields: [
    single('resourceId', identifier, resourceSynonyms),
    bound('start', startTime, 'start date,start time,from,from date,first day,begin'),
    bound('end', endTime, 'end date,end time,to,to date,until,last day,finish'),
    single('reason', text, 'type,absence type,description,notes'),
    place('location'),
  ],
});

export const layouts: Record<Kind, Layout> = { territories, resources, absences, appointments };

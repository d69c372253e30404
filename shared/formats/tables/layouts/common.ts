import { day } from '../cells/dates.ts';
import type { CellType } from '../cells/context.ts';
import { list, namedId, skills, writeList, writeSkills } from '../cells/words.ts';
import { column, single, type Field } from './field.ts';

/** The day of a row whose other columns hold times alone, or no times at all. */
export const dateColumn = column(
  'date',
  day,
  'day,service date,visit date,appointment date,job date',
);

export const territoryColumn = (path: string) =>
  column(
    'territoryId',
    namedId,
    'territory,service territory id,service territory,primary territory,region,area,branch,depot',
    path,
  );

export const resourceSynonyms =
  'resource,service resource id,service resource,technician id,tech id,employee id,technician,tech,engineer,employee';

export const skillsField = single(
  'skills',
  skills,
  'skill,required skills,skills required,required skill,skill requirements,qualifications',
  writeSkills,
);

export const listField = (key: string, synonyms = '') => single(key, list, synonyms, writeList);

/** A time that the row's `date` stands in for. */
export function bound(key: string, type: CellType<string>, synonyms: string): Field {
  const field = single(key, type, synonyms);
  return {
    ...field,
    read(valueIn, context) {
      const own = field.read(valueIn, context);
      return own || !context.date ? own : type.read(context.date, context);
    },
  };
}

import {
  appointmentInput,
  appointmentSchema,
  type Assignment,
} from '../../../domain/appointment.ts';
import { expected, type CellType } from '../cells/context.ts';
import { endTime, startTime } from '../cells/dates.ts';
import { duration, unitSpellings } from '../cells/durations.ts';
import { number } from '../cells/numbers.ts';
import { identifier, priority, status, text, yesOrNo } from '../cells/words.ts';
import { plain, textOf, Unreadable } from '../table.ts';
import {
  bound,
  dateColumn,
  listField,
  resourceSynonyms,
  skillsField,
  territoryColumn,
} from './common.ts';
import { column, group, single, type Field } from './field.ts';
import { layOut } from './layout.ts';
import { place } from './places.ts';

const territory = territoryColumn('territoryId');

const territoryId: Field<string> = {
  key: 'territoryId',
  columns: [territory],
  read: (valueIn, context) => valueIn(territory) ?? context.territoryId ?? valueIn(territory),
  write: (value) => ({ territoryId: value }),
};

const unit: CellType<'minutes' | 'hours'> = {
  read(cell) {
    const word = plain(textOf(cell));
    const found = (['minutes', 'hours'] as const).find((each) =>
      unitSpellings[each].includes(word),
    );
    if (!found) throw expected('minutes or hours', cell);
    return found;
  },
};

export const unitColumn = column('durationUnit', unit, 'duration type');

const durationWords = [
  'duration',
  'estimated duration',
  'est duration',
  'job duration',
  'service time',
  'time on site',
];

function durationIn(name: string, each: keyof typeof unitSpellings) {
  const headings = unitSpellings[each].flatMap((spelt) =>
    durationWords.flatMap((word) => [`${word} ${spelt}`, `${word} in ${spelt}`]),
  );
  const synonyms = [...headings, `estimated ${each}`, `est ${each}`, each].join();
  return column(name, duration(each), synonyms, 'durationMinutes');
}

const durations = [
  durationIn('durationMinutes', 'minutes'),
  durationIn('durationHours', 'hours'),
  durationIn('durationSeconds', 'seconds'),
  column('duration', duration(), durationWords.join(), 'durationMinutes'),
];

const durationMinutes: Field<number> = {
  key: 'durationMinutes',
  columns: durations,
  read(valueIn) {
    const given = durations.map((each) => valueIn(each)).filter((value) => value !== undefined);
    const [minutes, other] = new Set(given.filter((value) => value !== null));
    if (other !== undefined) throw new Unreadable(`Another column makes it ${other} minutes`);
    return minutes ?? given[0];
  },
  write: (value) => ({ durationMinutes: value }),
};

const resource = column(
  'resourceId',
  identifier,
  `assigned resource,assigned resource id,assigned technician,assigned to,${resourceSynonyms}`,
  'assignments.resourceId',
);
const start = column(
  'scheduledStart',
  startTime,
  'sched start time,scheduled start time,assigned start,start',
  'assignments.start',
);
const end = column(
  'scheduledEnd',
  endTime,
  'sched end time,scheduled end time,assigned end,end',
  'assignments.end',
);

const assignments: Field<Assignment[]> = {
  key: 'assignments',
  columns: [resource, start, end],
  read(valueIn) {
    const [resourceId, from, to] = [valueIn(resource), valueIn(start), valueIn(end)];
    if (resourceId && from) return [{ resourceId, start: from, ...(to && { end: to }) }];
    if (!resourceId && !from && !to) return undefined;
    throw new Unreadable(
      resourceId
        ? 'An assignment needs a scheduledStart too. To leave the time open, call this column requiredResourceIds'
        : 'An assignment needs a resourceId too. To leave that open, use earliestStart and dueDate',
    );
  },
  write: ([first]) => ({
    resourceId: first?.resourceId,
    scheduledStart: first?.start,
    scheduledEnd: first?.end,
  }),
};

export const appointments = layOut({
  input: appointmentInput,
  record: appointmentSchema,
  idSynonyms:
    'appointment id,service appointment id,appointment number,work order id,work order number,work order no,work order,wo number,wo id,wo,job id,job number,job no,order id,order number,order no,ticket id,ticket number,ticket,reference,ref,number',
  context: [dateColumn, unitColumn],
  fields: [
    territoryId,
    place('location'),
    durationMinutes,
    bound(
      'earliestStart',
      startTime,
      'earliest start permitted,earliest start time,earliest start date,earliest date,earliest,not before,start date',
    ),
    bound(
      'dueDate',
      endTime,
      'due,due by,due date time,deadline,latest finish,latest end,complete by,end date',
    ),
    single('priority', priority, 'prio,urgency'),
    skillsField,
    group(
      'customer',
      {
        name: column('customerName', text, 'customer,account name,account,client name,client'),
        id: column(
          'customerId',
          identifier,
          'customer number,customer no,account id,account number',
        ),
        contactName: column('contactName', text, 'contact'),
        phone: column(
          'customerPhone',
          text,
          'phone,phone number,telephone,tel,contact phone,mobile',
        ),
        email: column('customerEmail', text, 'email,email address,contact email'),
      },
      'name',
    ),
    single('address', text, 'site address,service address,customer address,street address,street'),
    single('description', text, 'subject,summary,job description,details,notes'),
    group(
      'arrivalWindow',
      {
        start: column(
          'arrivalWindowStart',
          startTime,
          'arrival window start time,window start,time window start,arrival from,window from',
        ),
        end: column(
          'arrivalWindowEnd',
          endTime,
          'arrival window end time,window end,time window end,arrival to,window to',
        ),
      },
      'start',
    ),
    single('status', status),
    assignments,
    single('pinned', yesOrNo, 'is pinned,locked'),
    single('resourceCount', number, 'crew size'),
    listField('requiredResourceIds', 'required resources,required resource,required technician'),
    listField(
      'preferredResourceIds',
      'preferred resources,preferred resource,preferred technician',
    ),
    listField('excludedResourceIds', 'excluded resources,excluded resource,excluded technician'),
    listField('tags', 'labels'),
    single('enteredAt', startTime, 'created date,created at,created'),
  ],
});

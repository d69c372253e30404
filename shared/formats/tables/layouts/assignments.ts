import type { Assignment } from '../../../domain/appointment.ts';
import { endTime, startTime } from '../cells/dates.ts';
import { identifier } from '../cells/words.ts';
import { Unreadable } from '../table.ts';
import { resourceSynonyms } from './common.ts';
import { column, type Field } from './field.ts';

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

export const assignments: Field<Assignment[]> = {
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

import { appointmentGuard } from '../../shared/access/scopes-appointments.ts';
import { requireTerritory } from '../../shared/access/scopes-checks.ts';
import { appointmentIdsIn } from '../../shared/access/scopes-listings.ts';
import { appointmentFilter, customFilterSchema } from '../../shared/custom-fields/list-filter.ts';
import { appointmentSchema } from '../../shared/domain/appointment.ts';
import { idSchema } from '../../shared/domain/fields.ts';
import { statusSchema } from '../../shared/domain/status.ts';
import { appointments, showAppointment } from '../../shared/records/appointments.ts';
import { readMentioned } from '../../shared/records/lookups.ts';
import { startingWith } from '../../shared/store/item.ts';
import { readPage } from '../../shared/store/page.ts';
import { recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/appointments';

export const appointmentRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listAppointments',
    summary: 'List appointments, by territory and then id',
    access: 'appointments.read',
    query: pageQuery().extend({
      territoryId: idSchema.optional(),
      status: statusSchema.optional().describe('Thins out each page, so a page can be empty.'),
      custom: customFilterSchema,
    }),
    response: pageOf(appointmentSchema),
    async handle({ store, scope, query }) {
      const { territoryId: id, status } = query;
      if (id) requireTerritory(scope, id);
      if (id) await readMentioned(store.territories, 'territory', { id, path: 'territoryId' });
      const matches = await appointmentFilter(store, query.custom);
      const load = async (ids: string[]) =>
        (await store.appointments.each(ids)).map((record) =>
          record && (!status || record.status === status) && matches(record)
            ? showAppointment(record)
            : undefined,
        );
      const range = id ? startingWith(`${id}#`) : {};
      const ids = id ? store.appointmentIds : await appointmentIdsIn(store, scope);
      return { body: await readPage(ids, query, load, range) };
    },
  }),
  ...recordRoutes({
    path,
    name: 'Appointment',
    type: appointments,
    schema: appointmentSchema,
    show: showAppointment,
    canForce: true,
    access: { read: 'appointments.read', write: 'appointments.write', guard: appointmentGuard },
  }),
];

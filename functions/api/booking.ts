import { z } from 'zod';
import { requireSearchable } from '../../shared/access/scopes-booking.ts';
import { book } from '../../shared/booking/book.ts';
import * as schemas from '../../shared/booking/offer-schemas.ts';
import { findOfferSets } from '../../shared/booking/offer-sets.ts';
import { findCandidates, findOffers } from '../../shared/booking/offers.ts';
import { bookingSettings, bookingSettingsId } from '../../shared/booking/settings.ts';
import { appointmentSchema } from '../../shared/domain/appointment.ts';
import { bookingSettingsSchema } from '../../shared/domain/booking-settings.ts';
import { parseInput } from '../../shared/domain/validation.ts';
import { showAppointment } from '../../shared/records/appointments.ts';
import { bookingCodes, inDateOrder, withOutcome } from './booking-codes.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route, type Route } from './http/route.ts';
import { idParams } from './http/schemas.ts';

export const bookingRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/v1/offers',
    operationId: 'findOffers',
    summary: 'Find slots that can be promised for some work',
    access: 'appointments.book',
    body: schemas.offerSearchInput,
    response: schemas.offerPageSchema,
    servicePowerCodes: bookingCodes,
    async handle(call) {
      const search = inDateOrder(parseInput(schemas.offerSearchInput, call.body));
      await requireSearchable(call, [search]);
      return { body: withOutcome(await findOffers(call.store, search)) };
    },
  }),
  route({
    method: 'POST',
    path: '/v1/offer-sets',
    operationId: 'findOfferSets',
    summary: 'Find slots for several appointments with one resource',
    access: 'appointments.book',
    body: schemas.setSearchInput,
    response: schemas.offerSetsSchema,
    servicePowerCodes: bookingCodes,
    async handle(call) {
      const search = inDateOrder(parseInput(schemas.setSearchInput, call.body));
      await requireSearchable(call, search.appointments);
      return { body: withOutcome(await findOfferSets(call.store, search)) };
    },
  }),
  route({
    method: 'GET',
    path: '/v1/appointments/{id}/candidates',
    operationId: 'findCandidates',
    summary: 'Rank the resources that could do an appointment',
    access: 'appointments.book',
    params: idParams,
    query: schemas.candidatesQuery,
    response: schemas.candidatesSchema,
    servicePowerCodes: bookingCodes,
    async handle(call) {
      const { store, params, query } = call;
      await requireSearchable(call, [{ appointmentId: params.id }]);
      return { body: withOutcome(await findCandidates(store, params.id, inDateOrder(query))) };
    },
  }),
  route({
    method: 'POST',
    path: '/v1/appointments/{id}/book',
    operationId: 'bookAppointment',
    summary: 'Book an offer, or the first slot there is',
    access: 'appointments.book',
    params: idParams,
    headers: ['Idempotency-Key'],
    body: schemas.bookingInput,
    response: appointmentSchema,
    servicePowerCodes: bookingCodes,
    async handle(call) {
      const booking = parseInput(schemas.bookingInput, call.body);
      const [booked] = await book(
        call.store,
        [{ ...booking, appointmentId: call.params.id }],
        call,
      );
      return { body: showAppointment(booked!.value), version: booked!.version };
    },
  }),
  route({
    method: 'POST',
    path: '/v1/bookings',
    operationId: 'bookAppointments',
    summary: 'Book several appointments, all or none',
    access: 'appointments.book',
    headers: ['Idempotency-Key'],
    body: schemas.bookingsInput,
    response: z.object({ items: z.array(appointmentSchema) }),
    servicePowerCodes: bookingCodes,
    async handle(call) {
      const { bookings } = parseInput(schemas.bookingsInput, call.body);
      const booked = await book(call.store, bookings, call);
      return { body: { items: booked.map(({ value }) => showAppointment(value)) } };
    },
  }),
  ...recordRoutes({
    path: '/v1/settings/booking',
    name: 'BookingSettings',
    type: bookingSettings,
    schema: bookingSettingsSchema,
    show: asStored,
    onlyId: bookingSettingsId,
    access: { read: 'setup.read' },
  }),
];

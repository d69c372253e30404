import { z } from 'zod';
import { book } from '../../shared/booking/book.ts';
import * as schemas from '../../shared/booking/offer-schemas.ts';
import { findOfferSets } from '../../shared/booking/offer-sets.ts';
import { findCandidates, findOffers } from '../../shared/booking/offers.ts';
import {
  bookingSettings,
  bookingSettingsId,
  readBookingSettings,
} from '../../shared/booking/settings.ts';
import { appointmentSchema } from '../../shared/domain/appointment.ts';
import { bookingSettingsSchema } from '../../shared/domain/booking-settings.ts';
import { parseInput } from '../../shared/domain/validation.ts';
import { showAppointment } from '../../shared/records/appointments.ts';
import { saveRecord } from '../../shared/records/save.ts';
import { route, type Route } from './http/route.ts';
import { idParams } from './http/schemas.ts';

export const bookingRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/v1/offers',
    operationId: 'findOffers',
    summary: 'Find slots that can be promised for some work',
    body: schemas.offerSearchInput,
    response: schemas.offerPageSchema,
    async handle({ store, body }) {
      const page = await findOffers(store, parseInput(schemas.offerSearchInput, body));
      if (!page.timedOut) return { body: page };
      return { body: { ...page, servicePowerCode: page.items.length > 0 ? 369 : 370 } };
    },
  }),
  route({
    method: 'POST',
    path: '/v1/offer-sets',
    operationId: 'findOfferSets',
    summary: 'Find slots for several appointments with one resource',
    body: schemas.setSearchInput,
    response: schemas.offerSetsSchema,
    servicePowerCodes: { 'appointments.offset': 116 },
    handle: async ({ store, body }) => ({
      body: await findOfferSets(store, parseInput(schemas.setSearchInput, body)),
    }),
  }),
  route({
    method: 'GET',
    path: '/v1/appointments/{id}/candidates',
    operationId: 'findCandidates',
    summary: 'Rank the resources that could do an appointment',
    params: idParams,
    query: schemas.candidatesQuery,
    response: schemas.candidatesSchema,
    handle: async ({ store, params, query }) => ({
      body: await findCandidates(store, params.id, query),
    }),
  }),
  route({
    method: 'POST',
    path: '/v1/appointments/{id}/book',
    operationId: 'bookAppointment',
    summary: 'Book an offer, or the first slot there is',
    params: idParams,
    headers: ['Idempotency-Key'],
    body: schemas.bookingInput,
    response: appointmentSchema,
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
    headers: ['Idempotency-Key'],
    body: schemas.bookingsInput,
    response: z.object({ items: z.array(appointmentSchema) }),
    async handle(call) {
      const { bookings } = parseInput(schemas.bookingsInput, call.body);
      const booked = await book(call.store, bookings, call);
      return { body: { items: booked.map(({ value }) => showAppointment(value)) } };
    },
  }),
  route({
    method: 'GET',
    path: '/v1/settings/booking',
    operationId: 'getBookingSettings',
    summary: 'Read the promise bands and search limits',
    response: bookingSettingsSchema,
    handle: async ({ store }) => ({ body: await readBookingSettings(store) }),
  }),
  route({
    method: 'PUT',
    path: '/v1/settings/booking',
    operationId: 'putBookingSettings',
    summary: 'Replace the promise bands and search limits',
    body: bookingSettingsSchema,
    response: bookingSettingsSchema,
    async handle({ store, actor, body }) {
      const save = { id: bookingSettingsId, body, mode: 'replace', actor } as const;
      return { body: (await saveRecord(store, bookingSettings, save)).value };
    },
  }),
];

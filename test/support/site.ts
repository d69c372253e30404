import assert from 'node:assert';
import { expect } from 'vitest';

export const everyDay = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
export const home = { lat: 51.5, lng: -0.1 };

/** At the default speed, each kilometre takes 1.74 minutes. */
export const north = (kilometres) => ({ lat: home.lat + kilometres / 111, lng: home.lng });

// Fixed once, so that a test which runs across midnight still means the same dates.
const today = Date.now();

/** A UTC date. Tests start at day 2, so that no time of day puts their work in the past. */
export const day = (offset) => new Date(today + offset * 86_400_000).toISOString().slice(0, 10);
export const at = (offset, time) => `${day(offset)}T${time}:00Z`;

let sites = 0;

/** A territory of its own for one test, in UTC, with shorthands for filling it. */
export async function newSite(product, territory = {}) {
  const id = `site${++sites}`;
  await product.put(`/territories/${id}`, { name: id, timeZone: 'UTC', ...territory });
  const idOf = (name) => `${id}-${name}`;
  const work = { territoryId: id, location: home, durationMinutes: 60 };
  return {
    id,
    idOf,
    resource: (name, fields = {}) =>
      product.put(`/resources/${idOf(name)}`, {
        name,
        home,
        memberships: [{ territoryId: id }],
        workingHours: [{ days: everyDay, start: '08:00', end: '16:00' }],
        ...fields,
      }),
    appointment: (name, fields = {}, query = '') =>
      product.put(`/appointments/${idOf(name)}${query}`, { ...work, ...fields }),
    /** Many in one import, which is far quicker than a call for each. */
    appointments: (names, fieldsOf = (_index) => ({})) =>
      product.post(
        '/imports/appointments',
        names.map((name, index) => ({ id: idOf(name), ...work, ...fieldsOf(index) })),
      ),
    job: (fields = {}) =>
      product.put(`/scheduled-jobs/${id}`, {
        name: `Job of ${id}`,
        timeZone: 'UTC',
        schedule: { cron: '0 2 * * *' },
        periods: [{ fromDay: 2, toDay: 2 }],
        groups: [{ name: 'Main', territoryIds: [id] }],
        failureRecipients: ['ops@example.com'],
        maxSolveSeconds: 1,
        ...fields,
      }),
    /** The fields that put an appointment on a resource. */
    on: (resource, start, end?) => ({
      assignments: [{ resourceId: idOf(resource), start, end }],
    }),
    /** Runs the site's job under a policy of its own, and gives the first request. */
    async optimize(policy = {}, job = {}) {
      await product.put(`/policies/${id}`, { name: id, ...policy });
      await this.job({ policyId: id, ...job });
      const run = await product.run(id);
      assert.equal(run.status, 'succeeded', JSON.stringify(run));
      return run.requests[0];
    },
    /** Who does an appointment and when, as in "r 08:00-09:00". */
    async visits(name) {
      const { assignments } = await this.read(name);
      const time = (instant) => instant.slice(11, 16);
      return assignments.map(
        (a) => `${a.resourceId.slice(id.length + 1)} ${time(a.start)}-${time(a.end)}`,
      );
    },
    routes: async (name, offset = 2) =>
      (await product.get(`/resources/${idOf(name)}/schedule?from=${day(offset)}&to=${day(offset)}`))
        .items,
    read: (name) => product.get(`/appointments/${idOf(name)}`),
    readAll: async () => (await product.get(`/appointments?territoryId=${id}&limit=1000`)).items,
  };
}

/** The least that a run can plan: resource "r", appointment "a", and the site's job. */
export async function siteWithWork(product, job = {}) {
  const site = await newSite(product);
  await site.resource('r');
  await site.appointment('a');
  return { ...site, savedJob: await site.job(job) };
}

export function expectNoDoubleBooking(appointments) {
  const visits = appointments.flatMap(({ id, assignments }) =>
    assignments.map((a) => ({ id, ...a })),
  );
  const clashes = visits.flatMap((a, index) =>
    visits
      .slice(index + 1)
      .filter(
        (b) =>
          a.id === b.id || (a.resourceId === b.resourceId && a.start < b.end && b.start < a.end),
      )
      .map((b) => [a, b]),
  );
  expect(clashes).toEqual([]);
}

export const isScheduled = (appointment) => appointment.assignments.length > 0;

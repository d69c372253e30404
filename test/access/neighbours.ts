import { at, day, everyDay, home } from '../support/site.ts';

export const grant = (roleId, name?, ...values) => ({
  roleId,
  parameters: values.map((value) => ({
    name,
    operator: value.startsWith('!') ? 'NEQ' : 'EQ',
    value: value.replace('!', ''),
  })),
});

/** The headers of a new key that holds some grants. */
export async function holding(product, ...grants) {
  const { key } = await product.post('/api-keys', { name: 'For a test', grants });
  return { authorization: `Bearer ${key}` };
}

/** The headers of a key for each role that can be limited to the north, by the role's id. */
export async function northerners(product) {
  const inNorth = (role) => holding(product, grant(role, 'territory', 'north'));
  return {
    technician: await holding(product, grant('technician', 'resource', 'narwhal-van')),
    viewer: await inNorth('viewer'),
    'booking-agent': await inNorth('booking-agent'),
    dispatcher: await inNorth('dispatcher'),
  };
}

export const person = (...memberships) => ({
  name: 'Someone',
  home,
  memberships,
  workingHours: [{ days: everyDay, start: '08:00', end: '16:00' }],
});

/** Everything in a territory has its marker in its id and its text. */
export const markers = { north: 'narwhal', south: 'salamander' };

export const work = (territoryId, fields = {}) => ({
  territoryId,
  location: home,
  durationMinutes: 30,
  earliestStart: at(2, '00:00'),
  dueDate: at(5, '00:00'),
  customer: { name: markers[territoryId] ?? 'Someone' },
  ...fields,
});

export const on = (resourceId, time, offset = 2) => ({
  assignments: [{ resourceId, start: at(offset, time) }],
});

/**
 * Two territories that touch in every way there is. They share a resource, on which their work
 * clashes, and one job optimizes both.
 */
export async function plantNeighbours(product) {
  const both = Object.entries(markers);
  for (const [territoryId, marker] of both) {
    await product.put(`/territories/${territoryId}`, { name: marker, timeZone: 'UTC' });
    await product.put(`/teams/${marker}-team`, { name: marker, territoryId });
  }
  const shared = person({ territoryId: 'north' }, { territoryId: 'south', type: 'secondary' });
  await product.put('/resources/shared', shared);
  for (const [territoryId, marker] of both) {
    const resourceId = `${marker}-van`;
    const posting = { territoryId, teamId: `${marker}-team` };
    await product.put(`/resources/${resourceId}`, { ...person(posting), name: marker });
    await product.put(`/resources/${resourceId}/position`, { location: home });
    const absence = { resourceId, start: at(2, '15:00'), end: at(2, '16:00'), reason: marker };
    await product.put(`/absences/${marker}-leave`, absence);
    const put = (name, fields) =>
      product.put(`/appointments/${marker}-${name}?force=true`, work(territoryId, fields));
    await put('visit', { ...on(resourceId, '09:00'), pinned: true });
    await put('clash', { ...on('shared', '10:00'), pinned: true });
    await put('open', {});
    const arrivalWindow = { start: at(2, '10:00'), end: at(2, '10:05') };
    await put('crowded-out', { arrivalWindow, requiredResourceIds: ['shared'] });
  }

  const groups = both.map(([id, name]) => ({ name, territoryIds: [id] }));
  await product.put('/scheduled-jobs/nightly', {
    name: 'Nightly',
    timeZone: 'UTC',
    schedule: { at: `${day(30)}T02:00:00Z` },
    periods: [{ fromDay: 2, toDay: 2 }],
    groups,
    maxSolveSeconds: 0.05,
  });
  const run = await product.run('nightly');
  const { items } = await product.get('/jeopardy?territoryIds=north');
  return { runId: run.id, jeopardyId: items[0].jeopardy[0].id };
}

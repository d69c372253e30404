import { describe, expect, it } from 'vitest';
import { enquire, readWork } from '../../shared/booking/enquiry.ts';
import { firstSlot } from '../../shared/booking/first-slot.ts';
import { layGround, spanFrom, surveyDays } from '../../shared/booking/ground.ts';
import { insert } from '../../shared/booking/insertion.ts';
import { openingsOf } from '../../shared/booking/openings.ts';
import { shortlister } from '../../shared/booking/shortlist.ts';
import { toInstant, toSeconds } from '../../shared/domain/time.ts';
import { absences } from '../../shared/records/absences.ts';
import { appointments } from '../../shared/records/appointments.ts';
import { resources } from '../../shared/records/resources.ts';
import { saveRecord } from '../../shared/records/save.ts';
import { territories } from '../../shared/records/territories.ts';
import { Random } from '../../shared/solver/random.ts';
import { everyDay, home, north } from '../support/site.ts';
import { useStore } from '../support/store.ts';

const table = useStore();
const actor = { type: 'key', id: 'test' };
/** London's clocks go forward on this day. */
const date = '2099-03-29';
const at = (time) => `${date}T${time}:00+01:00`;
let sites = 0;

async function newSite() {
  const { store } = table;
  const territoryId = `t${++sites}`;
  const idOf = (name) => `${territoryId}-${name}`;
  const save = (type, id, body) =>
    saveRecord(store, type, { id, body, mode: 'replace', actor, force: true });
  await save(territories, territoryId, { name: territoryId, timeZone: 'Europe/London' });
  const enquiry = async (name) =>
    enquire(store, (await readWork(store, idOf(name))).value, 'default');
  return {
    idOf,
    enquiry,
    on: (name, start) => ({ assignments: [{ resourceId: idOf(name), start }] }),
    resource: (name, fields = {}) =>
      save(resources, idOf(name), {
        name,
        home,
        memberships: [{ territoryId }],
        workingHours: [{ days: everyDay, start: '08:00', end: '16:00' }],
        ...fields,
      }),
    absence: (name, start, end) =>
      save(absences, idOf(name), { resourceId: idOf(name), start, end }),
    appointment: (name, fields = {}) =>
      save(appointments, idOf(name), {
        territoryId,
        location: home,
        durationMinutes: 60,
        ...fields,
      }),
    async first(name) {
      const asked = await enquiry(name);
      const { own } = await firstSlot(asked, openingsOf(asked, { from: date, to: date }), {});
      return own.map(
        (v) => `${v.resourceId.split('-')[1]} ${toInstant(v.start, asked.zone).slice(11, 16)}`,
      );
    },
  };
}

describe('the first slot', () => {
  it('follows local time on the day that the clocks change, and keeps clear of a break', async () => {
    const site = await newSite();
    const breaks = [{ durationMinutes: 30, earliestStart: '08:30', latestStart: '08:30' }];
    await site.resource('r', { breaks });
    await site.appointment('a');
    expect(await site.first('a')).toEqual(['r 09:00']);
  });

  it('goes beyond the nearest resources when their limits are reached', async () => {
    const site = await newSite();
    for (const name of ['a', 'b', 'c', 'd']) {
      await site.resource(name, { limits: { visitsPerDay: 1 } });
      await site.appointment(name, site.on(name, at('14:00')));
    }
    await site.resource('far', { home: north(10) });
    await site.appointment('new');
    expect(await site.first('new')).toEqual(['far 08:18']);
  });

  it('comes after the work that it depends on', async () => {
    const site = await newSite();
    await site.resource('r');
    await site.appointment('survey', site.on('r', at('09:00')));
    const after = { type: 'after', appointmentId: site.idOf('survey'), minGapMinutes: 30 };
    await site.appointment('fit', { dependencies: [after] });
    expect(await site.first('fit')).toEqual(['r 10:30']);
  });

  it('takes account of what has changed since the last search', async () => {
    const site = await newSite();
    await site.resource('r');
    await site.appointment('a');
    expect(await site.first('a')).toEqual(['r 08:00']);
    await site.absence('r', at('08:00'), at('10:00'));
    expect(await site.first('a')).toEqual(['r 10:00']);
  });

  it('is refused with the rule that keeps everyone out', async () => {
    const site = await newSite();
    await site.resource('r');
    await site.appointment('a', { skills: [{ id: 'gas' }] });
    await expect(site.first('a')).rejects.toThrow(/nobody may do it.*lacks the skill.*gas/);
  });
});

it('shortlists everyone who has room, and few who have none', async () => {
  const random = new Random(1);
  const site = await newSite();
  const place = () => north(random.below(15));
  const minutesIn = (minutes) => toInstant(toSeconds(at('08:00')) + 60 * minutes);
  for (let index = 0; index < 12; index++) {
    const name = `r${index}`;
    await site.resource(name, {
      home: place(),
      efficiency: random.chance(0.3) ? 1.5 : 1,
      maxOvertimeMinutes: 30 * random.below(2),
      commute: { start: random.chance(0.3) ? 'outside' : 'inside' },
      breaks: [{ durationMinutes: 30, earliestStart: '11:00', latestStart: '14:00' }],
    });
    if (random.chance(0.3)) await site.absence(name, at('15:00'), at('18:00'));
    for (let minute = 30; minute < 400; minute += 70 + random.below(60)) {
      const start = minutesIn(minute);
      await site.appointment(`${name}.${minute}`, {
        location: place(),
        pinned: random.chance(0.3),
        ...(random.chance(0.3) && { arrivalWindow: { start, end: minutesIn(minute + 20) } }),
        ...site.on(name, start),
      });
    }
  }

  const counts = { fit: 0, listed: 0, all: 0 };
  for (const durationMinutes of [10, 30, 60, 90]) {
    await site.appointment('new', { location: place(), durationMinutes });
    const enquiry = await site.enquiry('new');
    const during = spanFrom(enquiry, date);
    const days = await surveyDays(enquiry, during, {});
    const shortlist = shortlister(enquiry, days, during);
    for (const own of days) {
      const { problem } = await layGround(enquiry, [own], during, {});
      for (let hour = 0; hour < 8; hour += 2) {
        const start = toSeconds(minutesIn(60 * hour));
        const band = { start, end: start + 7200 };
        const fits = insert(problem, enquiry.work.id, band) !== undefined;
        const isListed = shortlist(band).includes(own.calendar.resource.id);
        expect(isListed || !fits).toBe(true);
        counts.fit += Number(fits);
        counts.listed += Number(isListed);
        counts.all++;
      }
    }
  }
  expect(counts.fit).toBeGreaterThan(20);
  expect(counts.listed - counts.fit).toBeLessThan((counts.all - counts.fit) / 2);
});

import type { z } from 'zod';
import { absenceInput, type Absence } from '../domain/absence.ts';
import { invalid } from '../domain/errors.ts';
import { zoneOn } from '../domain/resource.ts';
import { hasOffset, inZone, toSeconds } from '../domain/time.ts';
import { resourceGate } from '../store/gates.ts';
import { absenceLinks } from '../store/links.ts';
import { readMentioned } from './lookups.ts';
import type { RecordType } from './record-type.ts';
import { absenceTrail } from './trail.ts';
import { readZones } from './zones.ts';

export const absences: RecordType<z.output<typeof absenceInput>, Absence> = {
  noun: 'absence',
  input: absenceInput,
  collection: (store) => store.absences,
  gates: (_, { resourceId }) => [resourceGate(resourceId)],
  links: absenceLinks,
  trail: absenceTrail,

  async prepare(store, { id, input }) {
    const mention = { id: input.resourceId, path: 'resourceId' };
    const resource = await readMentioned(store.resources, 'resource', mention);
    const zoneOf = await readZones(store, [resource]);

    function local(path: 'start' | 'end'): string {
      const zone = zoneOn(resource, input[path].slice(0, 10), zoneOf);
      if (zone || hasOffset(input[path])) return inZone(input[path], zone ?? 'utc');
      const message = 'Needs an offset, as the resource is in no territory to take a zone from';
      throw invalid([{ path, message }]);
    }

    const value = { id, ...input, start: local('start'), end: local('end') };
    if (toSeconds(value.end) <= toSeconds(value.start)) {
      throw invalid([{ path: 'end', message: 'Must be after start' }]);
    }
    return { value };
  },
};

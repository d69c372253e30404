import type { Rights } from '../access/permissions.ts';
import type { Appointment } from '../domain/appointment.ts';
import { groupBy } from '../domain/lists.ts';
import type { Store } from '../store/store.ts';
import type { Note } from './import-schemas.ts';

export interface WorkRow {
  row: number;
  after: Appointment;
}

/** Two spreadsheets rarely agree on capitals, and work that asks for "hvac" never gets "HVAC". */
export async function misspeltSkills(
  store: Store,
  rights: Rights,
  rows: WorkRow[],
): Promise<Note[]> {
  const scope = rights.scope('resources.read');
  const skilled = rows.filter(({ after }) => after.skills.length > 0);
  const notes: Note[] = [];
  for (const [territoryId, work] of groupBy(skilled, ({ after }) => after.territoryId)) {
    if (!scope.coversTerritory(territoryId)) continue;
    const members = await store.resources.values(await store.membersOf(territoryId).listValues());
    const held = new Set(members.flatMap(({ skills }) => skills.map(({ id }) => id)));
    const spellings = new Map([...held].map((id) => [id.toLowerCase(), id]));
    for (const { row, after } of work) {
      for (const { id } of after.skills) {
        const meant = held.has(id) ? undefined : spellings.get(id.toLowerCase());
        if (!meant) continue;
        const message = `Nobody in "${territoryId}" has the skill "${id}". Did you mean "${meant}"?`;
        notes.push({ row, path: 'skills', message });
      }
    }
  }
  return notes;
}

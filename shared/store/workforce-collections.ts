import type { Team } from '../domain/team.ts';
import type { Layout } from './layout.ts';

export function workforceCollections({ sorted }: Layout) {
  return {
    teams: sorted<Team>('team'),
    teamsOf: (territoryId: string) => sorted<string>(`teams#${territoryId}`),
  };
}

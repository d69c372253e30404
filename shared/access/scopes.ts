import { wildcard, type Grant } from '../domain/grant.ts';
import { unique } from '../domain/lists.ts';
import type { Membership } from '../domain/membership.ts';
import type { ParameterType } from '../domain/role.ts';
import type { Territory } from '../domain/territory.ts';

/** What a grant's values for one parameter pick: its EQ values, or else all, less its NEQ values. */
export class Choice {
  readonly only: string[];
  readonly except: string[];

  constructor(
    readonly type: ParameterType,
    values: Grant['parameters'],
  ) {
    const given = (operator: string) =>
      values.filter((each) => each.operator === operator).map(({ value }) => value);
    this.except = given('NEQ');
    this.only = given('EQ').length === 0 && this.except.length > 0 ? [wildcard] : given('EQ');
  }

  /** Takes an id and those of whatever it lies inside. */
  has(...lineage: string[]): boolean {
    const isAmong = (ids: string[]) => ids.some((id) => id === wildcard || lineage.includes(id));
    return isAmong(this.only) && !isAmong(this.except);
  }

  get isEverywhere(): boolean {
    return this.type === 'territory' && this.only.includes(wildcard) && this.except.length === 0;
  }
}

/** As much of the organisation as some choices need. */
export interface Organisation {
  territories: Map<string, Territory>;
  /** Today's postings, by resource. */
  postings: Map<string, { teamId: string; territoryId: string }[]>;
}

export function lineageOf(territories: Organisation['territories'], id: string): string[] {
  const parentId = territories.get(id)?.parentId;
  return parentId === undefined ? [id] : [id, ...lineageOf(territories, parentId)];
}

interface Work {
  territoryId: string;
  assignments?: { resourceId: string }[];
}

const unknown: Organisation = { territories: new Map(), postings: new Map() };

/** The records for which one permission is held. */
export class Scope {
  static readonly everything = new Scope([], unknown, true);
  static readonly nothing = new Scope([], unknown);

  constructor(
    readonly choices: Choice[],
    private readonly organisation: Organisation,
    readonly isEverything = false,
  ) {}

  /** The territories that it covers whole. Not for a scope of everything, which has read none. */
  get territoryIds(): string[] {
    return [...this.organisation.territories.keys()].filter((id) => this.coversTerritory(id));
  }

  /** The resources that it names, or reaches through a team. */
  get followedIds(): string[] {
    const named = this.choices.flatMap(({ type, only }) => (type === 'resource' ? only : []));
    const ids = unique([...named, ...this.organisation.postings.keys()]);
    return ids.filter((id) => id !== wildcard && this.followsResource(id));
  }

  coversTerritory(id: string): boolean {
    return this.picks('territory', ...lineageOf(this.organisation.territories, id));
  }

  /** Whether it would cover a territory put inside `parentId` or, without one, at the top. */
  coversInside(parentId: string | undefined): boolean {
    return parentId === undefined ? this.picks('territory') : this.coversTerritory(parentId);
  }

  coversTeam({ id, territoryId }: { id: string; territoryId: string }): boolean {
    return this.picks('team', id) || this.coversTerritory(territoryId);
  }

  /** One membership is enough, so a shared resource is covered from each of its territories. */
  coversResource({ id, memberships }: { id: string; memberships: Membership[] }): boolean {
    return (
      this.followsResource(id) ||
      memberships.some(({ territoryId }) => this.coversTerritory(territoryId))
    );
  }

  coversAppointment({ territoryId, assignments = [] }: Work): boolean {
    return (
      this.coversTerritory(territoryId) ||
      assignments.some(({ resourceId }) => this.followsResource(resourceId, territoryId))
    );
  }

  /** Whether it is picked in person, or through a team. A team's reach ends with its territory. */
  followsResource(id: string, inTerritoryId?: string): boolean {
    return (
      this.picks('resource', id) ||
      (this.organisation.postings.get(id) ?? []).some(
        ({ teamId, territoryId }) =>
          this.picks('team', teamId) && territoryId === (inTerritoryId ?? territoryId),
      )
    );
  }

  picks(type: ParameterType, ...lineage: string[]): boolean {
    return (
      this.isEverything ||
      this.choices.some((choice) => choice.type === type && choice.has(...lineage))
    );
  }
}

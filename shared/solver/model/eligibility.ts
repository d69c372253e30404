import type { Problem, ProblemPolicy, ProblemResource, Skill } from '../../domain/problem.ts';
import { Interner } from './interner.ts';
import type { Lane } from './lanes.ts';
import type { Nodes } from './nodes.ts';
import type { Stops } from './stops.ts';
import type { TravelTimes } from './travel-times.ts';

const FULL_KNOWLEDGE = 10;

interface Need {
  skills: Skill[];
  territoryId?: string;
  region?: string;
  tags?: string[];
}

interface Offer extends Pick<ProblemResource, 'tags' | 'localKnowledge'> {
  skills: Skill[];
  territoryIds?: string[];
}

/**
 * Who may do what, at any time, and how well they suit it. Each distinct need is judged once against
 * each distinct offer.
 */
export class Eligibility {
  /** For each lane, a number that it shares with the lanes that have as much to offer. */
  readonly offerOf: Int32Array;
  private readonly needOf: Int32Array;
  private readonly needs = new Interner<Need>();
  private readonly offers = new Interner<Offer>();
  private readonly offerCount: number;
  /** Each mismatch plus one, so that fresh memory reads as "not yet judged". */
  private readonly verdicts: Float64Array;
  private readonly policy: ProblemPolicy;
  /** Whether anything beyond needs and offers has a say. */
  private readonly isParticular: boolean;
  private readonly isOpenToAll: boolean;

  constructor(
    { policy, resources }: Problem,
    private readonly stops: Stops,
    lanes: Lane[],
    private readonly nodes: Nodes,
    private readonly travel: TravelTimes,
  ) {
    this.policy = policy;
    this.needOf = Int32Array.from(stops.appointments, ({ skills, territoryId, region, tags }) =>
      this.needs.numberOf({ skills, territoryId, region: region ?? territoryId, tags }),
    );
    this.offerOf = Int32Array.from(lanes, ({ resource, shift }) =>
      this.offers.numberOf({
        skills: resource.skills.filter(
          ({ from = -Infinity, until = Infinity }) => from <= shift.start && shift.start < until,
        ),
        territoryIds: shift.territoryIds,
        tags: resource.tags,
        localKnowledge: shift.localKnowledge ?? resource.localKnowledge,
      }),
    );
    this.offerCount = this.offers.values.length;
    this.verdicts = new Float64Array(this.needs.values.length * this.offerCount);
    this.isParticular =
      resources.some(
        ({ limits }) => (limits?.fromHomeSeconds ?? limits?.fromHomeMeters) !== undefined,
      ) ||
      stops.appointments.some(
        (each) => each.requiredResourceIds?.length || each.excludedResourceIds?.length,
      );
    this.isOpenToAll = !this.isParticular && this.verdicts.length === 1 && this.learn(0) < Infinity;
  }

  allows(stop: number, lane: Lane): boolean {
    if (this.isOpenToAll) return true;
    if (this.mismatch(stop, lane) === Infinity) return false;
    return !this.isParticular || (this.isWelcome(stop, lane) && this.isNearHome(stop, lane));
  }

  /** The weighted cost of skill levels, local knowledge and tags. Infinity if they forbid. */
  mismatch(stop: number, lane: Lane): number {
    const cell = this.needOf[stop]! * this.offerCount + this.offerOf[lane.index]!;
    return (this.verdicts[cell] || this.learn(cell)) - 1;
  }

  private learn(cell: number): number {
    const need = this.needs.values[Math.floor(cell / this.offerCount)]!;
    const offer = this.offers.values[cell % this.offerCount]!;
    return (this.verdicts[cell] = judge(offer, need, this.policy) + 1);
  }

  private isWelcome(stop: number, { resource }: Lane): boolean {
    const { requiredResourceIds, excludedResourceIds } = this.stops.appointments[stop]!;
    if (excludedResourceIds?.includes(resource.id)) return false;
    return !requiredResourceIds?.length || requiredResourceIds.includes(resource.id);
  }

  private isNearHome(stop: number, { resource: { limits }, head }: Lane): boolean {
    const home = this.nodes.place[head]!;
    const there = this.nodes.place[stop]!;
    const seconds = limits?.fromHomeSeconds;
    const meters = limits?.fromHomeMeters;
    if (seconds !== undefined && this.travel.towards(there, home) > seconds) return false;
    return meters === undefined || this.travel.meters(home, there) <= meters;
  }
}

function judge(offer: Offer, need: Need, { objectives, tagRules = [] }: ProblemPolicy): number {
  const { territoryId, region } = need;
  const isOutside =
    territoryId !== undefined && offer.territoryIds?.includes(territoryId) === false;
  const surpluses = need.skills.map(({ id, level }) => levelHeld(offer, id) - level);
  const knowledge = knowledgeOf(offer, region);
  const triggered = tagRules.filter(({ appointmentTag, resourceTag, effect }) => {
    const actsOnHolders = effect === 'forbid' || effect === 'penalize';
    const holds = offer.tags?.includes(resourceTag) ?? false;
    return need.tags?.includes(appointmentTag) && holds === actsOnHolders;
  });
  const isBarred = triggered.some(({ effect }) => effect === 'forbid' || effect === 'require');
  if (isOutside || isBarred || knowledge === 0 || surpluses.some((levels) => levels < 0)) {
    return Infinity;
  }
  return (
    (objectives.skillLevel ?? 0) * surpluses.reduce((sum, levels) => sum + levels, 0) +
    (objectives.localKnowledge ?? 0) * (FULL_KNOWLEDGE - knowledge) +
    (objectives.tagRules ?? 0) * triggered.reduce((sum, { weight = 1 }) => sum + weight, 0)
  );
}

function levelHeld({ skills }: Offer, id: string): number {
  return Math.max(...skills.filter((held) => held.id === id).map(({ level }) => level));
}

function knowledgeOf({ localKnowledge }: Offer, region: string | undefined): number {
  if (!localKnowledge) return FULL_KNOWLEDGE;
  const { regions, elsewhere = FULL_KNOWLEDGE } = localKnowledge;
  return region !== undefined && Object.hasOwn(regions, region) ? regions[region]! : elsewhere;
}

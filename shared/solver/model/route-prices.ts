import type { Costs, Problem, ProblemAppointment } from '../../domain/problem.ts';
import type { Eligibility } from './eligibility.ts';
import { countedSeconds, type Lane } from './lanes.ts';
import { NONE, siteKey, type Nodes } from './nodes.ts';
import { HOUR } from './time-prices.ts';
import type { TravelTimes } from './travel-times.ts';

/** Visits that share a number belong together, and each that opens a run of them has a price. */
interface Kinship {
  numbers: Int32Array;
  price: number;
}

/** The objectives that depend only on who does the work, and in what order. */
export class RoutePrices {
  /** The cost of a second of travel, wages apart. */
  readonly travelRate: number;
  /** Whether anything but `travelRate` has a weight. */
  readonly goBeyondTravel: boolean;
  /** For each lane, the costs of a second at work, of a second's travel on top, and of a metre. */
  private readonly wageRate: Float64Array;
  private readonly drivingRate: Float64Array;
  private readonly meterRate: Float64Array;
  private readonly unpreferredPrice: number;
  private readonly kinships: Kinship[];
  private readonly setupDistancePrice: number;

  constructor(
    problem: Problem,
    lanes: Lane[],
    private readonly nodes: Nodes,
    private readonly travel: TravelTimes,
    private readonly eligibility: Eligibility,
  ) {
    const { objectives, ranking = {} } = problem.policy;
    const { distance = 0, laborCost = 0, sameSite = 0, sameCustomer = 0 } = objectives;
    this.travelRate = (objectives.travel ?? 0) / 60;
    const weighted = (cost: keyof Costs) =>
      Float64Array.from(lanes, ({ resource }) => laborCost * (resource.costs?.[cost] ?? 0));
    this.wageRate = weighted('perHour').map((cost) => cost / HOUR);
    this.drivingRate = weighted('perTravelHour').map((cost) => cost / HOUR);
    this.meterRate = weighted('perKilometer').map((cost) => (cost + distance) / 1000);
    this.unpreferredPrice = objectives.preferredResource ?? 0;
    this.setupDistancePrice = ranking.nearestSetup ?? 0;

    const kinship = (price: number, keyOf: () => KeyOf): Kinship[] =>
      price > 0 ? [{ price, numbers: nodes.numberBy(keyOf()) }] : [];
    this.kinships = [
      ...kinship(sameSite, () => ifShared(problem, siteKey)),
      ...kinship(sameCustomer, () => ifShared(problem, ({ customerId }) => customerId)),
      ...kinship(ranking.sameSetup ?? 0, () => (each) => each.setup?.code),
    ];

    this.goBeyondTravel = [
      this.setupDistancePrice,
      this.meterRate.some(Boolean),
      this.drivingRate.some(Boolean),
      this.wageRate.some(Boolean),
      this.unpreferredPrice,
      this.kinships.length,
      objectives.skillLevel,
      objectives.localKnowledge,
      objectives.tagRules,
    ].some(Boolean);
  }

  ofVisit(stop: number, lane: Lane, workSeconds: number): number {
    const preferred = this.nodes.appointments[stop]!.preferredResourceIds;
    const isUnpreferred = preferred?.length && !preferred.includes(lane.resource.id);
    return (
      this.eligibility.mismatch(stop, lane) +
      workSeconds * this.wageRate[lane.index]! +
      (isUnpreferred ? this.unpreferredPrice : 0)
    );
  }

  /** What it costs that one node follows another, beyond `travelRate`. */
  ofStep(from: number, to: number, lane: Lane, legSeconds: number): number {
    const { nodes, kinships } = this;
    const meterRate = this.meterRate[lane.index]!;
    const driven = countedSeconds(legSeconds);
    let cost = (driven + nodes.setupBetween(from, to)) * this.wageRate[lane.index]!;
    cost += driven * this.drivingRate[lane.index]!;
    if (meterRate > 0) cost += meterRate * this.travel.meters(nodes.place[from]!, nodes.place[to]!);
    for (let at = 0; at < kinships.length; at++) {
      const { numbers, price } = kinships[at]!;
      if (numbers[to] !== NONE && numbers[to] !== numbers[from]) cost += price;
    }
    if (this.setupDistancePrice > 0) {
      const before = nodes.appointments[from]?.setup?.number;
      const after = nodes.appointments[to]?.setup?.number;
      if (before !== undefined && after !== undefined) {
        cost += this.setupDistancePrice * Math.abs(after - before);
      }
    }
    return cost;
  }

  ofSideTrips({ index, sideTrips }: Lane): number {
    const secondRate = this.wageRate[index]! + this.drivingRate[index]!;
    return sideTrips.seconds * secondRate + sideTrips.meters * this.meterRate[index]!;
  }
}

type KeyOf = (appointment: ProblemAppointment) => string | undefined;

/** The key, for the appointments that have it in common with another. */
function ifShared({ appointments }: Problem, keyOf: KeyOf): KeyOf {
  const counts = new Map<string | undefined, number>();
  for (const key of appointments.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (appointment) => {
    const key = keyOf(appointment);
    return counts.get(key)! > 1 ? key : undefined;
  };
}

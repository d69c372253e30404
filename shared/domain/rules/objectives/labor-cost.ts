import { lengthOf } from '../../intervals.ts';
import { sumOf } from '../../lists.ts';
import type { Schedule } from '../schedule.ts';
import { overtimeOf, type Tour } from '../tour.ts';

export function laborCost({ stops, tours, days }: Schedule): number {
  const work = sumOf(stops, (stop) => (stop.resource.costs?.perHour ?? 0) * lengthOf(stop));
  const daily = sumOf(days, ([tour]) => tour?.resource.costs?.perDay ?? 0);
  return (work + sumOf(tours, costBesideWork)) / 3600 + sumOf(tours, distanceCost) + daily;
}

/** In hourly rates × seconds. */
function costBesideWork(tour: Tour): number {
  const { perHour = 0, perTravelHour = 0, perOvertimeHour = 0 } = tour.resource.costs ?? {};
  const travel = sumOf(tour.gaps, ({ leg }) => leg.seconds);
  const setup = sumOf(tour.gaps, ({ setupSeconds }) => setupSeconds);
  return perHour * (travel + setup) + perTravelHour * travel + perOvertimeHour * overtimeOf(tour);
}

function distanceCost({ resource, gaps }: Tour): number {
  const rate = resource.costs?.perKilometer;
  return rate ? (rate * sumOf(gaps, ({ leg }) => leg.meters)) / 1000 : 0;
}

import type { Limits } from './problem.ts';

/** Each work rule, with what it means for it to be on. */
export const workRules = {
  skills: 'Work needs its skills, at its levels, valid on the day.',
  efficiency: "Work takes its duration divided by the resource's efficiency.",
  territoryMatch: "The resource is a member of the appointment's territory.",
  requiredResources: 'Only required resources may do the work.',
  excludedResources: 'Excluded resources may not.',
  tagRules: 'The tag rules that forbid or require apply.',
  localKnowledge: 'A local knowledge of 0 forbids.',
  windows: "Work lies in one of the appointment's windows.",
  arrivalWindows: 'Work starts in its arrival window.',
  accessHours: 'Work lies in the access hours.',
  dueDates: 'Hard due dates hold. Off, every due date is soft.',
  absences: 'Absences are kept free.',
  breaks: 'Breaks are taken.',
  overtime: 'Overtime may be used, up to its cap. Off, there is none.',
  capacity: "A day's load fits the resource's capacity.",
  dailyLimits: 'The limits on visits, travel and route length hold.',
  travelLimits: 'The limits on one leg and on the way from home hold.',
  padding: "The policy's padding and slack follow each visit.",
  grid: "Visits start on the policy's grid.",
  setup: 'Set-up time is charged.',
  dependencies: 'Dependencies between appointments hold.',
  crews: 'Work gets all the resources it asks for. Off, one is enough.',
  splitting: 'Long work may be done in parts. Off, it is one visit.',
} as const;

export type WorkRule = keyof typeof workRules;

/** Each objective, with what one unit of its weight is the cost of. */
export const objectives = {
  travel: 'A minute of travel.',
  distance: 'A kilometre of travel.',
  asSoonAsPossible: 'An hour that work starts later than it could.',
  lateness: 'An hour that work ends after a soft due date.',
  worstLateness: 'An hour of lateness of the one latest appointment.',
  overtime: 'An hour of overtime.',
  idle: 'An hour of waiting between two stops of a shift.',
  balance: 'Uneven workloads: 100 × the sum of available hours × (share worked − mean share)².',
  fewestResources: 'A resource that has any visit.',
  preferredResource: 'A visit by someone other than the preferred resources, if there are any.',
  skillLevel: 'A level by which a resource exceeds a needed skill, on each visit.',
  localKnowledge: 'A point of local knowledge short of 10, on each visit.',
  tagRules: 'A unit of weight of a tag rule that prefers or penalizes, on each visit.',
  sameSite: 'A visit to a site with several appointments that does not follow one there.',
  sameCustomer: 'A visit to a customer with several appointments that does not follow one of them.',
  laborCost: "A unit of the resources' costs.",
  stability: 'A standing appointment that changes resource, shift or order, or is dropped.',
} as const;

export type Objective = keyof typeof objectives;

/** Each ranking weight, with the work that it puts first. */
export const rankingWeights = {
  dueDate: 'Due soonest.',
  entryDate: 'Entered longest ago.',
  priority: 'Most urgent.',
  hot: 'Marked hot.',
  firm: 'Marked firm.',
  revenue: 'Highest revenue.',
  profit: 'Highest profit.',
  latePenalty: 'Highest late penalty.',
  duration: 'Shortest.',
  setupTime: 'Shortest set-up.',
  fewestEligibleResources: 'With the fewest resources that could do it.',
  started: 'Part of something already begun.',
  sameSetup: 'With the set-up code of the visit before.',
  nearestSetup: 'With the set-up number nearest that of the visit before.',
} as const;

export type RankingWeight = keyof typeof rankingWeights;

/**
 * For work with `appointmentTag`: `forbid` and `penalize` act on resources that have `resourceTag`,
 * `require` and `prefer` on those that lack it.
 */
export interface TagRule {
  appointmentTag: string;
  resourceTag: string;
  effect: 'forbid' | 'require' | 'prefer' | 'penalize';
  /** For `prefer` and `penalize`. The default is 1. */
  weight?: number;
}

export interface ProblemPolicy {
  /** A rule that is not named is on. */
  rules: Partial<Record<WorkRule, boolean>>;
  /** An objective or ranking weight that is not named is 0. */
  objectives: Partial<Record<Objective, number>>;
  ranking?: Partial<Record<RankingWeight, number>>;
  tagRules?: TagRule[];
  /** For resources that do not set their own. */
  limits?: Limits;
  /** Free time between a visit and setting out for the next visit of the shift. */
  paddingSeconds?: number;
  /** Adds this many of a visit's standard deviations to the padding after it. */
  slackSigmas?: number;
  /** Unpinned visits start a multiple of this after their shift's `gridOrigin`. */
  gridSeconds?: number;
}

import type { Condition } from '../domain/jeopardy.ts';
import type { ViolationCode } from '../domain/plan.ts';
import { accessHoursRule } from '../domain/rules/access-hours.ts';
import { capacityRule } from '../domain/rules/capacity.ts';
import { crewsRule } from '../domain/rules/crews.ts';
import { dailyLimitsRule } from '../domain/rules/daily-limits.ts';
import { overlapRule } from '../domain/rules/overlap.ts';
import { overtimeRule } from '../domain/rules/overtime.ts';
import { qualificationsRule } from '../domain/rules/qualifications.ts';
import { shiftRule } from '../domain/rules/shift.ts';
import { travelLimitsRule } from '../domain/rules/travel-limits.ts';
import { travelTimeRule } from '../domain/rules/travel-time.ts';
import { windowsRule } from '../domain/rules/windows.ts';

/** The rules that the records themselves lay down, whichever policy planned the work. */
export const routeRules = [
  windowsRule,
  accessHoursRule,
  shiftRule,
  overtimeRule,
  overlapRule,
  travelTimeRule,
  qualificationsRule,
  crewsRule,
  capacityRule,
  dailyLimitsRule,
  travelLimitsRule,
];

export const conditionOfViolation: Partial<Record<ViolationCode, Condition>> = {
  OUTSIDE_WINDOW: 'OUTSIDE_WINDOW',
  OUTSIDE_ACCESS_HOURS: 'OUTSIDE_ACCESS_HOURS',
  OUTSIDE_SHIFT: 'OUTSIDE_SHIFT',
  OVERTIME_EXCEEDED: 'OVERTIME',
  HOME_TOO_LATE: 'OVERTIME',
  OVERLAP: 'OVERLAP',

  TRAVEL_TOO_SHORT: 'TRAVEL_TOO_SHORT',
  SETUP_TOO_SHORT: 'TRAVEL_TOO_SHORT',
  NO_ROUTE: 'TRAVEL_TOO_SHORT',

  WRONG_TERRITORY: 'UNSUITABLE_RESOURCE',
  NOT_REQUIRED_RESOURCE: 'UNSUITABLE_RESOURCE',
  EXCLUDED_RESOURCE: 'UNSUITABLE_RESOURCE',
  MISSING_SKILL: 'UNSUITABLE_RESOURCE',
  NO_LOCAL_KNOWLEDGE: 'UNSUITABLE_RESOURCE',
  CREW_INCOMPLETE: 'UNSUITABLE_RESOURCE',

  OVER_CAPACITY: 'OVER_LIMIT',
  TOO_MANY_VISITS: 'OVER_LIMIT',
  TOO_MUCH_TRAVEL_TIME: 'OVER_LIMIT',
  TOO_MUCH_DISTANCE: 'OVER_LIMIT',
  ROUTE_TOO_LONG: 'OVER_LIMIT',
  LEG_TOO_LONG: 'OVER_LIMIT',
  TOO_LONG_FROM_HOME: 'OVER_LIMIT',
  TOO_FAR_FROM_HOME: 'OVER_LIMIT',
};

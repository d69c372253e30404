import { z } from 'zod';
import type { ViolationCode } from '../domain/plan.ts';

export const overrideSchema = z.enum([
  'overlaps',
  'absences',
  'resourceRequirements',
  'localKnowledge',
  'skills',
  'dates',
  'windows',
  'arrivalWindow',
  'accessHours',
  'shift',
  'overtime',
  'capacity',
  'dependencies',
  'status',
  'inactive',
]);

export type Override = z.output<typeof overrideSchema>;

/** What only a fix can break, or has to tell apart from the rules' own violations. */
type FixCode =
  | 'NO_SHIFT'
  | 'TOO_CLOSE_TO_ABSENCE'
  | 'RESOURCE_INACTIVE'
  | 'BEFORE_EARLIEST_START'
  | 'STATUS_BACKWARDS';

export type BreachCode = ViolationCode | FixCode;

/** The flag that overrides each violation. Nothing overrides those with `null`. */
export const overrides: Record<BreachCode, Override | null> = {
  WRONG_TERRITORY: null,
  NO_SHIFT: null,
  NO_ROUTE: null,

  OVERLAP: 'overlaps',
  TRAVEL_TOO_SHORT: 'overlaps',
  PADDING_TOO_SHORT: 'overlaps',
  SETUP_TOO_SHORT: 'overlaps',
  DURING_ABSENCE: 'absences',
  TOO_CLOSE_TO_ABSENCE: 'absences',
  BREAK_MISSED: 'absences',

  NOT_REQUIRED_RESOURCE: 'resourceRequirements',
  EXCLUDED_RESOURCE: 'resourceRequirements',
  NO_LOCAL_KNOWLEDGE: 'localKnowledge',
  MISSING_SKILL: 'skills',
  MISSING_TAG: 'skills',
  FORBIDDEN_TAG: 'skills',
  RESOURCE_INACTIVE: 'inactive',
  STATUS_BACKWARDS: 'status',

  BEFORE_EARLIEST_START: 'dates',
  PAST_DUE: 'dates',
  OUTSIDE_WINDOW: 'windows',
  OUTSIDE_ARRIVAL_WINDOW: 'arrivalWindow',
  OUTSIDE_ACCESS_HOURS: 'accessHours',

  OUTSIDE_SHIFT: 'shift',
  OVERTIME_EXCEEDED: 'overtime',
  HOME_TOO_LATE: 'overtime',

  OVER_CAPACITY: 'capacity',
  TOO_MANY_VISITS: 'capacity',
  TOO_MUCH_TRAVEL_TIME: 'capacity',
  TOO_MUCH_DISTANCE: 'capacity',
  ROUTE_TOO_LONG: 'capacity',
  LEG_TOO_LONG: 'capacity',
  TOO_LONG_FROM_HOME: 'capacity',
  TOO_FAR_FROM_HOME: 'capacity',

  MISSING_PREDECESSOR: 'dependencies',
  MISSING_PARTNER: 'dependencies',
  GAP_TOO_SHORT: 'dependencies',
  GAP_TOO_LONG: 'dependencies',
  NOT_SAME_START: 'dependencies',
  NOT_SAME_DAY: 'dependencies',
  NOT_SAME_RESOURCE: 'dependencies',
  NOT_DIFFERENT_RESOURCE: 'dependencies',
  OVERLAPS_RELATED: 'dependencies',

  // A fix makes whole visits for whole crews, at any time that a person chooses, so these never arise.
  UNKNOWN_APPOINTMENT: null,
  UNKNOWN_RESOURCE: null,
  SCHEDULED_TWICE: null,
  PINNED_MOVED: null,
  KEEP_SCHEDULED_DROPPED: null,
  OUTSIDE_HORIZON: null,
  OFF_GRID: null,
  WRONG_DURATION: null,
  IN_THE_PAST: null,
  CREW_INCOMPLETE: null,
  CREW_NOT_TOGETHER: null,
  PARTS_INCOMPLETE: null,
  PARTS_SHARED: null,
};

export const breachSchema = z
  .object({
    code: z.string(),
    message: z.string(),
    appointmentId: z.string(),
    resourceId: z.string().optional(),
    otherAppointmentId: z.string().optional(),
    rule: z.string().optional(),
    override: overrideSchema.nullable().describe('The flag that overrides it, if any does.'),
  })
  .meta({ id: 'FixViolation' });

export type Breach = z.output<typeof breachSchema> & { code: BreachCode };

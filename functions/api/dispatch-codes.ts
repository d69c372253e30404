import { overrides, type Override } from '../../shared/dispatch/overrides.ts';
import type { ServicePowerCodes } from './http/service-power.ts';

export const updateCodes: ServicePowerCodes = {
  NOT_FOUND: 1,
  priority: 81,
  'customer.id': 95,
  'customer.name': 96,
  address: 97,
  'customer.contactName': 101,
  'customer.phone': 102,
  NOT_SCHEDULED: 148,
  removeRequiredResources: 159,
  recall: 159,
  importance: 287,
  'accessHours.open.start': 434,
  'accessHours.open.end': 435,
  'accessHours.open': 436,
  'accessHours.closed.start': 437,
  'accessHours.closed.end': 438,
  'accessHours.closed': 439,
  accessHours: 443,
  OUTSIDE_ACCESS_HOURS: 447,
  'accessHours.keepExisting': 450,
  ALREADY_BOOKED: 477,
  expectedResourceId: 492,
  WRONG_RESOURCE: 492,
  APPOINTMENT_CLOSED: 493,
};

const overrideCodes: Record<Override, number> = {
  dependencies: 8,
  skills: 75,
  status: 85,
  overlaps: 132,
  localKnowledge: 155,
  absences: 160,
  dates: 266,
  overtime: 268,
  capacity: 269,
  resourceRequirements: 270,
  inactive: 273,
  shift: 274,
  arrivalWindow: 276,
  windows: 404,
  accessHours: 423,
};

export const fixCodes: ServicePowerCodes = {
  NOT_FOUND: 1,
  resourceId: 5,
  resourceIds: 5,
  NO_ROUTE: 8,
  NO_TIME_AVAILABLE: 8,
  start: 14,
  departure: 14,
  OUTSIDE_HORIZON: 53,
  ignore: 150,
  WRONG_TERRITORY: 264,
  NO_SHIFT: 271,
  APPOINTMENT_CLOSED: 275,
  ...Object.fromEntries(
    Object.entries(overrides).flatMap(([code, flag]) =>
      flag ? [[code, overrideCodes[flag]]] : [],
    ),
  ),
};

export const progressCodes: ServicePowerCodes = {
  NOT_FOUND: 1,
  STATUS_BACKWARDS: 85,
  NOT_SCHEDULED: 148,
  WRONG_RESOURCE: 492,
  APPOINTMENT_CLOSED: 493,
};

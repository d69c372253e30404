import type { Problem, ProblemResource } from '../../domain/problem.ts';
import { MINUTE } from '../../domain/time.ts';
import type { Options } from './request.ts';

/** In minutes of travel, and high enough that an aim which was asked for comes before travel. */
const weights = { balance: 100, fewestResources: 2000 };

/** Lays the options that concern whole routes over the problem's policy. */
export function withOptions(problem: Problem, options: Options, gridOrigin: number): Problem {
  const { balanceWorkload, minimizeResources, padding, snapUnit, maxTravelTimeInMinutes } = options;
  const { policy } = problem;

  function limited({ limits }: ProblemResource) {
    if (maxTravelTimeInMinutes === 0) return limits;
    const usual = limits?.legSeconds ?? policy.limits?.legSeconds ?? Infinity;
    return { ...limits, legSeconds: Math.min(usual, maxTravelTimeInMinutes * MINUTE) };
  }

  return {
    ...problem,
    resources: problem.resources.map((resource) => ({
      ...resource,
      limits: limited(resource),
      shifts: resource.shifts.map((shift) => (snapUnit > 0 ? { ...shift, gridOrigin } : shift)),
    })),
    policy: {
      ...policy,
      rules: {
        ...policy.rules,
        ...(padding > 0 && { padding: true }),
        ...(snapUnit > 0 && { grid: true }),
        ...(maxTravelTimeInMinutes > 0 && { travelLimits: true }),
      },
      objectives: {
        ...policy.objectives,
        ...(balanceWorkload && { balance: weights.balance }),
        ...(minimizeResources && { fewestResources: weights.fewestResources }),
      },
      paddingSeconds: padding || policy.paddingSeconds,
      gridSeconds: snapUnit || policy.gridSeconds,
    },
  };
}

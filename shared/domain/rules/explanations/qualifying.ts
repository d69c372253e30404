import type { Problem } from '../../problem.ts';
import { changeKnowledge, regionOf } from '../local-knowledge.ts';
import { missingSkills } from '../skills.ts';
import { tagRulesActing } from '../tags.ts';
import type { Stop } from '../tour.ts';
import { spellSkill } from '../wording.ts';
import { amendment, editAppointment, editResource, type Amendment } from './amendment.ts';
import { SIZES } from './sizes.ts';

// The amendments that qualify a resource for an appointment.

const qualify = (code: string, action: string, apply: Amendment['apply']) =>
  amendment(code, action, SIZES.qualify, apply);

export function grantSkills(stop: Stop): Amendment[] {
  return missingSkills(stop).map((skill) =>
    qualify(
      'GRANT_SKILL',
      `give ${stop.resourceId} the skill ${spellSkill(skill)}`,
      editResource(stop.resourceId, ({ skills }) => ({ skills: [...skills, skill] })),
    ),
  );
}

export function joinTerritory({ resourceId, appointment: { territoryId = '' } }: Stop): Amendment {
  const apply = editResource(resourceId, ({ shifts }) => ({
    shifts: shifts.map((shift) => ({
      ...shift,
      territoryIds: shift.territoryIds && [...shift.territoryIds, territoryId],
    })),
  }));
  return qualify('JOIN_TERRITORY', `let ${resourceId} work in ${territoryId}`, apply);
}

export function addToRequired({ appointmentId, resourceId }: Stop): Amendment {
  return qualify(
    'ALLOW_RESOURCE',
    `add ${resourceId} to the required resources of ${appointmentId}`,
    editAppointment(appointmentId, ({ requiredResourceIds = [] }) => ({
      requiredResourceIds: [...requiredResourceIds, resourceId],
    })),
  );
}

export function liftExclusion({ appointmentId, resourceId }: Stop): Amendment {
  return qualify(
    'ALLOW_RESOURCE',
    `stop excluding ${resourceId} from ${appointmentId}`,
    editAppointment(appointmentId, ({ excludedResourceIds }) => ({
      excludedResourceIds: excludedResourceIds?.filter((id) => id !== resourceId),
    })),
  );
}

/** A tag that some rule forbids is never given, since it could spoil the resource's other work. */
export function grantTags(stop: Stop, problem: Problem): Amendment[] {
  const forbidding = problem.policy.tagRules?.filter(({ effect }) => effect === 'forbid') ?? [];
  return tagRulesActing(stop, problem, 'require').map(({ appointmentTag, resourceTag }) => {
    if (forbidding.some((rule) => rule.resourceTag === resourceTag)) {
      return untag(stop, appointmentTag);
    }
    const apply = editResource(stop.resourceId, ({ tags = [] }) => ({
      tags: [...tags, resourceTag],
    }));
    return qualify('CHANGE_TAG', `give ${stop.resourceId} the tag ${resourceTag}`, apply);
  });
}

export function removeTags(stop: Stop, problem: Problem): Amendment[] {
  return tagRulesActing(stop, problem, 'forbid').map((rule) => untag(stop, rule.appointmentTag));
}

function untag({ appointmentId }: Stop, tag: string): Amendment {
  return qualify(
    'CHANGE_TAG',
    `take the tag ${tag} off ${appointmentId}`,
    editAppointment(appointmentId, ({ tags }) => ({ tags: tags?.filter((each) => each !== tag) })),
  );
}

export function teachRegion({ appointment, resourceId }: Stop): Amendment {
  const region = regionOf(appointment);
  return qualify(
    'RAISE_LOCAL_KNOWLEDGE',
    `raise ${resourceId}'s local knowledge ${region === undefined ? 'elsewhere' : `of ${region}`} to 1`,
    editResource(resourceId, (resource) =>
      changeKnowledge(resource, (known) =>
        region === undefined
          ? { ...known, elsewhere: 1 }
          : { ...known, regions: { ...known.regions, [region]: 1 } },
      ),
    ),
  );
}

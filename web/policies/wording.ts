import type { Policy } from '../api/types.ts';

export type Wording<Key extends string> = Record<Key, [label: string, meaning: string]>;

export function keysOf<Key extends string>(wording: Wording<Key>): Key[] {
  return Object.keys(wording) as Key[];
}

/** These always exist. They can be changed, but not deleted. */
export const presetIds = ['default', 'customer-first', 'balanced', 'low-cost', 'steady'];

export const rules: Wording<keyof Policy['rules']> = {
  skills: ['Skills', 'Work needs its skills, at its levels.'],
  territoryMatch: ['Territories', 'Only members of a territory work in it.'],
  requiredResources: ['Required resources', 'Work that names who must do it goes to them.'],
  excludedResources: ['Excluded resources', 'Work never goes to those it excludes.'],
  tagRules: ['Tag rules', 'Those that forbid or require hold.'],
  localKnowledge: ['Local knowledge', 'Nobody goes to a region they do not know at all.'],
  crews: ['Crews', 'Work gets all the people it asks for.'],
  capacity: ['Capacity', 'A day’s load fits the vehicle.'],

  windows: ['Time windows', 'Work lies within one of its windows.'],
  arrivalWindows: ['Arrival windows', 'Work starts when it was promised.'],
  accessHours: ['Access hours', 'Work is done while the place is open.'],
  dueDates: ['Due dates', 'Off, work may end late, at a cost.'],
  dependencies: ['Dependencies', 'Linked appointments keep their order and ties.'],
  splitting: ['Splitting', 'Long work may be done in parts.'],
  setup: ['Set-up', 'Time is allowed for it before a visit.'],
  efficiency: ['Efficiency', 'Faster people take less time.'],

  absences: ['Absences', 'Absences are kept free.'],
  breaks: ['Breaks', 'Breaks are taken.'],
  overtime: ['Overtime', 'Shifts may run over, up to each person’s cap.'],
  dailyLimits: ['Daily limits', 'Limits on visits, travel and route length hold.'],
  travelLimits: ['Journey limits', 'Limits on one journey and from home hold.'],
  padding: ['Padding', 'Free time and slack follow each visit.'],
  grid: ['Round start times', 'Visits start on the policy’s interval.'],
};

export const objectives: Wording<keyof Policy['objectives']> = {
  travel: ['Travel time', 'Each minute'],
  distance: ['Distance', 'Each kilometre'],
  asSoonAsPossible: ['Delay', 'Each hour that work starts later than it could'],
  lateness: ['Lateness', 'Each hour past a soft due date'],
  worstLateness: ['Worst lateness', 'Each hour, for the latest appointment'],
  overtime: ['Overtime', 'Each hour'],
  idle: ['Waiting', 'Each hour between two stops'],
  balance: ['Uneven workloads', 'The higher, the more evenly work is shared'],
  fewestResources: ['Resources used', 'Each one that has any visit'],
  laborCost: ['Labour cost', 'Each unit of the resources’ rates'],
  preferredResource: ['Not the preferred resource', 'Each such visit'],
  skillLevel: ['Overqualification', 'Each skill level more than a visit needs'],
  localKnowledge: ['Unfamiliar regions', 'Each point of knowledge short of 10'],
  tagRules: ['Tag preferences', 'Each unit of a tag rule’s weight'],
  sameSite: ['Returning to a site', 'Each visit apart from the others there'],
  sameCustomer: ['Returning to a customer', 'Each visit apart from their others'],
  stability: ['Moving scheduled work', 'Each appointment moved or dropped'],
};

export const ranking: Wording<keyof Policy['ranking']> = {
  priority: ['Priority', 'The most urgent'],
  dueDate: ['Due date', 'Due soonest'],
  entryDate: ['Age', 'Entered longest ago'],
  hot: ['Hot', 'Marked hot'],
  firm: ['Firm', 'Marked firm'],
  started: ['Started', 'Part of something already begun'],
  revenue: ['Revenue', 'The highest'],
  profit: ['Profit', 'The highest'],
  latePenalty: ['Late penalty', 'The highest'],
  duration: ['Duration', 'The shortest'],
  setupTime: ['Set-up time', 'The shortest'],
  fewestEligibleResources: ['Scarce skills', 'What the fewest resources can do'],
  sameSetup: ['Same set-up', 'With the code of the visit before'],
  nearestSetup: ['Nearest set-up', 'Nearest in number to the visit before'],
};

import type { ProblemPolicy } from './problem-policy.ts';

export type Preset = Required<Pick<ProblemPolicy, 'rules' | 'objectives' | 'ranking'>> & {
  description: string;
};

/** Beyond travel, these cost nothing until someone's data asks for them. */
const basics = {
  travel: 1,
  lateness: 60,
  overtime: 30,
  preferredResource: 30,
  localKnowledge: 2,
  tagRules: 30,
};

/** Weights read as the minutes of travel that one unit is worth. */
export const presets = {
  default: {
    description: 'Little travel, with soft due dates, overtime and preferences respected.',
    rules: {},
    objectives: basics,
    ranking: {},
  },
  'customer-first': {
    description: 'Work is done early, urgent work first, by the people the customer prefers.',
    rules: {},
    objectives: {
      ...basics,
      asSoonAsPossible: 2,
      lateness: 240,
      preferredResource: 120,
      sameCustomer: 15,
    },
    ranking: { priority: 2, dueDate: 2, hot: 4, started: 2 },
  },
  balanced: {
    description: 'Everyone gets a like share of the work, in days without long gaps.',
    rules: {},
    objectives: { ...basics, balance: 3, idle: 10, overtime: 60 },
    ranking: {},
  },
  'low-cost': {
    description: 'Few people, low labour cost, no overtime, and experts saved for expert work.',
    rules: { overtime: false },
    objectives: { ...basics, laborCost: 1, fewestResources: 120, skillLevel: 5 },
    ranking: {},
  },
  steady: {
    description: 'Work that is scheduled moves only to save a quarter of an hour or more.',
    rules: {},
    objectives: { ...basics, stability: 15 },
    ranking: {},
  },
} satisfies Record<string, Preset>;

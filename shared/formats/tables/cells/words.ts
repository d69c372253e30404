import { messageOf } from '../../../domain/errors.ts';
import { statusSchema } from '../../../domain/status.ts';
import { parseJson } from '../files/json.ts';
import { plain, quote, textOf, Unreadable, type Cell } from '../table.ts';
import { expected, type CellType } from './context.ts';
import { number, parseSmallNumber } from './numbers.ts';

export const text: CellType<string> = {
  isText: true,
  read(cell) {
    if (typeof cell === 'object') throw expected('text', cell);
    return textOf(cell);
  },
};

export const identifier: CellType<string> = {
  read(cell, context) {
    const id = text.read(cell, context).trim();
    const isRounded = typeof cell === 'number' ? cell >= 1e15 : /^\d([.,]\d+)?E\+\d+$/i.test(id);
    if (!isRounded) return id;
    throw new Unreadable(`A spreadsheet has rounded ${quote(cell)}. Format the column as text`);
  },
};

/** Offices name their territories and teams: "São Paulo North" is the id "Sao-Paulo-North". */
export function idFromName(name: string): string {
  return name
    .normalize('NFD')
    .replaceAll(/\p{M}/gu, '')
    .replaceAll(/\s[\s&/-]*/g, '-');
}

export const namedId: CellType<string> = {
  read: (cell, context) => idFromName(identifier.read(cell, context)),
};

export const json: CellType<unknown> = {
  read(cell) {
    if (typeof cell !== 'string') return cell;
    try {
      return parseJson(cell);
    } catch (error) {
      throw new Unreadable(`Expected JSON, but found ${quote(cell)}: ${messageOf(error)}`);
    }
  },
};

function choice<Value>(what: string, meanings: [Value, string][]): CellType<Value> {
  const values = new Map(
    meanings.flatMap(([value, words]) => words.split(' ').map((word) => [plain(word), value])),
  );
  return {
    read(cell) {
      const value = values.get(plain(textOf(cell).replace(/^[✓✔]$/, 'x')));
      if (value === undefined) throw expected(what, cell);
      return value;
    },
  };
}

export const yesOrNo = choice('yes or no', [
  [true, 'true t yes y 1 x on active ja wahr oui vrai si verdadero'],
  [false, 'false f no n 0 off inactive nein falsch non faux falso'],
]);

export const status = choice(`one of ${statusSchema.options.join(', ')}`, [
  ...statusSchema.options.map((name): [string, string] => [name, name]),
  ['unscheduled', 'none new open unassigned pending notStarted'],
  ['tentative', 'scheduled assigned'],
  ['travelling', 'traveling enRoute'],
  ['onSite', 'inProgress'],
  ['completed', 'complete done'],
  ['cancelled', 'canceled'],
]);

const namedPriority = choice('a priority from 1 to 10, or critical, high, medium or low', [
  [1, 'critical emergency urgent'],
  [3, 'high'],
  [5, 'medium normal standard'],
  [8, 'low'],
]);

export const priority: CellType<number> = {
  read(cell, context) {
    const figure = /^p?(\d+)(?: ?[-–:] ?\p{L}+)?$/iu.exec(textOf(cell))?.[1];
    if (figure) return Number(figure);
    return (/\d/.test(textOf(cell)) ? number : namedPriority).read(cell, context);
  },
};

/** Also finds the zone in a label such as "(GMT-08:00) Pacific Time (America/Los_Angeles)". */
export const timeZone: CellType<string> = {
  read(cell, context) {
    const label = text.read(cell, context);
    const zone = /\(([a-z]+\/[^()]+)\)$/i.exec(label)?.[1] ?? label;
    return zone.includes('/') ? zone.replaceAll(/\s/g, '_') : zone;
  },
};

function itemsOf(cell: Cell): string[] {
  return (
    textOf(cell)
      // The comma in "gas:2,5" is a decimal one.
      .split(/[;|\n]|(?<![:=(] ?\d{1,3}),|,(?!\d)/)
      .map((item) => item.trim())
      .filter(Boolean)
  );
}

export const list: CellType<string[]> = { read: itemsOf };

export const writeList = (items: string[]): string => items.join('; ');

interface Skill {
  id: string;
  level?: number;
}

const withLevel = /^(.{1,100}?)(?: ?[:=] ?| ?\((?:level )?| level )(\d+(?:[.,]\d+)?)\)?$/i;

/** Such as "gas:3; electrical (2); first aid". */
export const skills: CellType<Skill[]> = {
  read: (cell) =>
    itemsOf(cell).map((item) => {
      const [, id, level] = withLevel.exec(item.replaceAll(/\s+/g, ' ')) ?? [];
      return id && level ? { id, level: parseSmallNumber(level) } : { id: item };
    }),
};

export function writeSkills(held: Skill[]): string {
  return writeList(held.map(({ id, level = 1 }) => (level === 1 ? id : `${id}:${level}`)));
}

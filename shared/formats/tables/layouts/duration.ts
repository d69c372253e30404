import { expected, type CellType } from '../cells/context.ts';
import { duration, unitSpellings } from '../cells/durations.ts';
import { plain, textOf, Unreadable } from '../table.ts';
import { column, type Field } from './field.ts';

const unit: CellType<'minutes' | 'hours'> = {
  read(cell) {
    const word = plain(textOf(cell));
    const found = (['minutes', 'hours'] as const).find((each) =>
      unitSpellings[each].includes(word),
    );
    if (!found) throw expected('minutes or hours', cell);
    return found;
  },
};

export const unitColumn = column('durationUnit', unit, 'duration type');

const durationWords = [
  'duration',
  'estimated duration',
  'est duration',
  'job duration',
  'service time',
  'time on site',
];

function durationIn(name: string, each: keyof typeof unitSpellings) {
  const headings = unitSpellings[each].flatMap((spelt) =>
    durationWords.flatMap((word) => [`${word} ${spelt}`, `${word} in ${spelt}`]),
  );
  const synonyms = [...headings, `estimated ${each}`, `est ${each}`, each].join();
  return column(name, duration(each), synonyms, 'durationMinutes');
}

const durations = [
  durationIn('durationMinutes', 'minutes'),
  durationIn('durationHours', 'hours'),
  durationIn('durationSeconds', 'seconds'),
  column('duration', duration(), durationWords.join(), 'durationMinutes'),
];

export const durationMinutes: Field<number> = {
  key: 'durationMinutes',
  columns: durations,
  read(valueIn) {
    const given = durations.map((each) => valueIn(each)).filter((value) => value !== undefined);
    const [minutes, other] = new Set(given.filter((value) => value !== null));
    if (other !== undefined) throw new Unreadable(`Another column makes it ${other} minutes`);
    return minutes ?? given[0];
  },
  write: (value) => ({ durationMinutes: value }),
};

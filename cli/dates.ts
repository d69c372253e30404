import type { Command } from 'commander';
import { z } from 'zod';
import { dateSchema } from '../shared/domain/fields.ts';
import { addDays, currentTime, dateAt } from '../shared/domain/time.ts';
import { parseInput } from '../shared/domain/validation.ts';

export interface DateFlags {
  from?: string;
  to?: string;
}

export function withDates(command: Command): Command {
  return command
    .option('--from <date>', 'the first day (default: today)')
    .option('--to <date>', 'the last day (default: a week after the first)');
}

export function datesOf({ from = dateAt(currentTime(), 'system'), to }: DateFlags) {
  parseInput(z.object({ from: dateSchema }), { from });
  return { from, to: to ?? addDays(from, 7) };
}

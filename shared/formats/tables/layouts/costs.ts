import { number } from '../cells/numbers.ts';
import { Unreadable } from '../table.ts';
import { column, group, type Field, type ValueIn } from './field.ts';

const parts = group('costs', {
  perHour: column('hourlyRate', number, 'cost per hour,rate per hour,hourly cost,rate'),
  perOvertimeHour: column('overtimePremium', number, 'overtime supplement,ot premium'),
  perDay: column('dailyRate', number, 'cost per day,day rate'),
});
const [hourly, premium] = parts.columns;

const overtime = column(
  'overtimeRate',
  number,
  'cost per overtime hour,ot rate',
  'costs.perOvertimeHour',
);

/** Payrolls list all that an hour of overtime costs. A resource holds what is paid on top. */
function premiumIn(valueIn: ValueIn): unknown {
  const [whole, usual, given] = [valueIn(overtime), valueIn(hourly!), valueIn(premium!)];
  if (typeof whole !== 'number') return given === undefined ? whole : given;
  if (typeof given === 'number')
    throw new Unreadable('Give overtimeRate or overtimePremium, not both');
  if (typeof usual === 'number' && whole >= usual) return Number((whole - usual).toFixed(6));
  throw new Unreadable(
    'An overtimeRate needs an hourlyRate that is no higher. For what is paid on top, use the column overtimePremium',
  );
}

export const costs: Field = {
  ...parts,
  columns: [overtime, ...parts.columns],
  read(valueIn, context) {
    const withPremium = ((each) =>
      each === premium ? premiumIn(valueIn) : valueIn(each)) as ValueIn;
    return parts.read(withPremium, context);
  },
};

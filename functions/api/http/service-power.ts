import { Refusal, type Fault } from '../../../shared/domain/errors.ts';

/**
 * The number that ServicePower gives to each of an operation's refusals. A key is one of our codes,
 * the code of a violation or a fault, or the path of a faulty field without its indexes.
 */
export type ServicePowerCodes = Record<string, number>;

/** The same error, with its number if it is a refusal that has one. */
export function withServicePowerCode(error: unknown, codes: ServicePowerCodes = {}): unknown {
  if (!(error instanceof Refusal)) return error;
  const { errors = [], violations = [] } = error.details as {
    errors?: Fault[];
    violations?: { code: string }[];
  };
  const keys = [
    ...errors.flatMap(({ code, path }) => code ?? withParents(path)),
    ...violations.map(({ code }) => code),
    error.code,
  ];
  const key = keys.find((each) => Object.hasOwn(codes, each));
  if (key === undefined) return error;
  return new Refusal(error.code, error.message, { servicePowerCode: codes[key], ...error.details });
}

/** `a.b[2].c` gives `a.b.c`, `a.b` and `a`. */
function withParents(path: string): string[] {
  const names = path.replaceAll(/\[\d+]/g, '').split('.');
  return names.map((_, dropped) => names.slice(0, names.length - dropped).join('.'));
}

import {
  FunctionExpressionType,
  JSONPathEnvironment,
  type FilterFunction,
  type JSONValue,
} from 'json-p3';
import { invalid, messageOf } from '../domain/errors.ts';

const { ValueType, LogicalType } = FunctionExpressionType;

const startsWith: FilterFunction = {
  argTypes: [ValueType, ValueType],
  returnType: LogicalType,
  call: (value, prefix) =>
    (typeof value === 'string' || typeof value === 'number') &&
    typeof prefix === 'string' &&
    String(value).startsWith(prefix),
};

const environment = new JSONPathEnvironment();
// A regular expression can run for hours on a short text, and nothing can interrupt it.
environment.functionRegister.delete('match');
environment.functionRegister.delete('search');
environment.functionRegister.set('starts_with', startsWith);

/** Why the text is no path that rules can use, if it is not. */
export function faultInPath(path: string): string | undefined {
  try {
    environment.compile(path);
    return undefined;
  } catch (error) {
    const hint = /\b(match|search)\(/.test(path)
      ? '. Regular expressions are not offered: use starts_with() or a data set'
      : '';
    return `Not a usable JSONPath: ${messageOf(error)}${hint}`;
  }
}

export type Select = (path: string) => unknown[];

/** Gives what each path selects. A filter that opens a path tests the document itself. */
export function selectorOf(document: object): Select {
  const watched = metered(document) as JSONValue;
  return (path) =>
    environment.query(path, /^\$\s*\[\s*\?/.test(path) ? [watched] : watched).values();
}

const mostReads = 200_000;

/** Each segment of a path can multiply the work of the last, so the reads are counted. */
function metered(document: object): unknown {
  let reads = 0;
  const watch = (value: unknown): unknown =>
    typeof value === 'object' && value !== null ? new Proxy(value, { get }) : value;
  function get(target: object, key: PropertyKey): unknown {
    if (++reads > mostReads) {
      const message = 'The search rules take too many steps on this search. Simplify their paths';
      throw invalid([{ path: '', message }]);
    }
    return watch(Reflect.get(target, key));
  }
  return watch(document);
}

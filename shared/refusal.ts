import { overloadErrors } from './aws-client.ts';
import { Refusal, RetryableError } from './domain/errors.ts';

/** What to tell a caller about an error, unless the fault is ours. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const isBusy =
    error instanceof RetryableError ||
    (error instanceof Error && overloadErrors.includes(error.name));
  return isBusy ? new Refusal('BUSY', 'The data is busy. Try again shortly.') : undefined;
}

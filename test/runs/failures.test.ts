import { expect, test } from 'vitest';
import { failureFromError, failures } from '../../shared/runs/failures.ts';

test.for([
  ['RetryableError', failures.busy()],
  ['ProvisionedThroughputExceededException', failures.busy()],
  ['RequestLimitExceeded', failures.busy()],
  ['TransactionInProgressException', failures.busy()],
  ['Lambda.TooManyRequestsException', failures.busy()],
  ['Lambda.EC2ThrottledException', failures.busy()],
  ['TimeoutError', failures.busy()],
  ['States.Timeout', failures.timedOut()],
  ['Sandbox.Timedout', failures.timedOut()],
  ['Runtime.OutOfMemory', failures.outOfMemory()],
  ['TypeError', failures.unexpected('As ordered')],
])('a step that ends in %s is reported with the fitting remedy', ([name, failure]) => {
  const Cause = JSON.stringify({ errorMessage: 'As ordered' });
  expect(failureFromError({ Error: name, Cause })).toEqual(failure);
});

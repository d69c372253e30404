import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { runTool, tool } from '../../shared/assistant/tool.ts';
import { RetryableError } from '../../shared/domain/errors.ts';
import { Sockets } from '../../shared/live/sockets.ts';
import { refusalOf } from '../../shared/refusal.ts';

const throttled = Object.assign(new Error('Rate exceeded'), { name: 'ThrottlingException' });

afterEach(() => vi.restoreAllMocks());

test('a lost race is BUSY', () => {
  expect(refusalOf(new RetryableError('Someone else was first.'))?.code).toBe('BUSY');
});

describe.each([
  ['a throttled table', throttled, 'BUSY', 'Try again'],
  ['a fault of ours', new TypeError('x is undefined'), 'INTERNAL_ERROR', 'on our side'],
])('%s', (_name, error, code, words) => {
  test(`is ${code} to an assistant`, async () => {
    const failing = tool({
      name: 'failing',
      title: 'Failing',
      description: 'Fails.',
      needs: 'signedIn',
      input: z.object({}),
      run: () => Promise.reject(error),
    });
    const detail = expect.stringContaining(words);
    expect(await runTool(failing, {}, vi.fn())).toEqual({ error: { code, detail } });
  });

  test(`is ${code} on a socket`, async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('TABLE_NAME', 'table');
    vi.stubEnv('OPERATION', 'live-socket');
    vi.stubEnv('LIVE_URL', 'ws://127.0.0.1:1');
    // The embedded table never throttles.
    vi.spyOn(DynamoDBClient.prototype, 'send').mockRejectedValue(error);
    const send = vi.spyOn(Sockets.prototype, 'send').mockResolvedValue(true);
    const { handler } = await import('../../functions/live/socket.ts');
    const requestContext = { eventType: 'MESSAGE', connectionId: 'c', requestId: 'r' };
    await handler({ requestContext, body: '{"type": "ping"}' });
    const detail = expect.stringContaining(words);
    expect(send.mock.calls).toEqual([['c', [{ type: 'error', code, detail }]]]);
  });
});

import { z } from 'zod';
import { forgetConnection, openConnection } from '../../shared/live/connections.ts';
import { errorMessage, type ServerMessage } from '../../shared/live/messages.ts';
import { receive } from '../../shared/live/receive.ts';
import { protocol, redeemTicket } from '../../shared/live/tickets.ts';
import { refusalOf } from '../../shared/refusal.ts';
import { createStore } from '../../shared/store/store.ts';
import { annotate, log, logContext, withLogContext } from '../../shared/telemetry.ts';
import { setting } from '../environment.ts';
import { sockets } from './sockets.ts';

const store = createStore(setting('TABLE_NAME'));
const operation = setting('OPERATION');

const eventSchema = z.object({
  requestContext: z.object({
    eventType: z.enum(['CONNECT', 'MESSAGE', 'DISCONNECT']),
    connectionId: z.string(),
    requestId: z.string(),
  }),
  multiValueHeaders: z.record(z.string(), z.array(z.string())).default({}),
  body: z.string().default(''),
});

/** Every route of the WebSocket API. What an event holds is never logged, since one has a ticket. */
export function handler(given: unknown) {
  const event = eventSchema.parse(given);
  const { eventType, requestId: correlationId } = event.requestContext;
  return withLogContext({ correlationId, operation }, async () => {
    const began = Date.now();
    const result = await handle(event);
    const { code = 'OK' } = logContext();
    log.info('Socket event handled', { eventType, code, durationMs: Date.now() - began });
    return result;
  });
}

async function handle({ requestContext, multiValueHeaders, body }: z.output<typeof eventSchema>) {
  const { eventType, connectionId, requestId } = requestContext;
  if (eventType === 'CONNECT') return connect(connectionId, multiValueHeaders);
  if (eventType === 'DISCONNECT') await forgetConnection(store, connectionId);
  else {
    await receive({ store, sockets }, connectionId, body).catch((error: unknown) =>
      sockets.send(connectionId, [failureMessage(error, requestId)]),
    );
  }
  return { statusCode: 200 };
}

function failureMessage(error: unknown, requestId: string): ServerMessage {
  const refusal = refusalOf(error);
  annotate({ code: refusal?.code ?? 'INTERNAL_ERROR' });
  if (refusal) return errorMessage(refusal);
  log.error('The message failed.', { error });
  const detail = `Something went wrong on our side. The logs name it under ${requestId}.`;
  return { type: 'error', code: 'INTERNAL_ERROR', detail };
}

/** Without a good ticket the handshake fails, so no connection is ever anonymous. */
async function connect(connectionId: string, headers: Record<string, string[]>) {
  const offered = Object.entries(headers)
    .filter(([name]) => name.toLowerCase() === 'sec-websocket-protocol')
    .flatMap(([, values]) => values.join().split(/\s*,\s*/));
  const ticket = offered.find((each) => each !== protocol);
  const proof = offered.includes(protocol) && ticket && (await redeemTicket(store, ticket));
  if (!proof) {
    annotate({ code: 'UNAUTHENTICATED' });
    const body = `Offer the subprotocols ${protocol} and an unused ticket from POST /v1/live-tickets.`;
    return { statusCode: 401, body };
  }
  await openConnection(store, connectionId, proof);
  return { statusCode: 200, headers: { 'Sec-WebSocket-Protocol': protocol } };
}

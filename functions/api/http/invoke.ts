import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from 'aws-lambda';
import { z } from 'zod';
import type { Caller } from '../../../shared/access/caller.ts';
import { invalid } from '../../../shared/domain/errors.ts';
import { parseInput } from '../../../shared/domain/validation.ts';
import { parseBody } from './body.ts';
import { readHeaders } from './headers.ts';
import { needsBody, type Authority, type Download, type Route, type Services } from './route.ts';

export type HttpEvent = APIGatewayProxyEventV2 & { caller?: Caller };
export type HttpResult = APIGatewayProxyStructuredResultV2;

const noFields = z.strictObject({});

/** Turns an HTTP event into a call of the route, and its reply into an HTTP result. */
export async function invoke(
  route: Route,
  services: Services & Authority,
  event: HttpEvent,
): Promise<HttpResult> {
  const { headers } = event;
  const file = Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8');
  const reply = await route.handle({
    ...services,
    get caller() {
      if (!event.caller) throw new Error(`${route.path} is public, so nobody is signed in.`);
      return event.caller;
    },
    get actor() {
      return this.caller.actor;
    },
    params: route.params ? parseInput(route.params, pathParameters(event)) : {},
    // Health probes add parameters of their own.
    query: parseInput(
      route.query ?? (route.public ? z.object({}) : noFields),
      event.queryStringParameters ?? {},
    ),
    body: route.takesFile ? undefined : readBody(route, file),
    file,
    origin: `${headers['x-forwarded-proto'] ?? 'https'}://${event.requestContext.domainName}`,
    sourceAddress: event.requestContext.http.sourceIp,
    askedAt: event.requestContext.timeEpoch,
    ...readHeaders(headers),
    event,
  });
  if (reply.file)
    return 'bytes' in reply.file ? downloadResult(reply.file) : fileResult(reply.file);
  return {
    statusCode: reply.status ?? route.statuses?.[0] ?? 200,
    headers: {
      ...(reply.body !== undefined && { 'content-type': 'application/json' }),
      ...(reply.version && { etag: `"${reply.version}"` }),
      ...(reply.location && { location: reply.location }),
    },
    body: JSON.stringify(reply.body),
  };
}

function fileResult({ contentType, text }: { contentType: string; text: string }): HttpResult {
  return { statusCode: 200, headers: { 'content-type': contentType }, body: text };
}

function downloadResult({ contentType, bytes, name, nextCursor }: Download): HttpResult {
  return {
    statusCode: 200,
    headers: {
      'content-type': contentType,
      'content-disposition': `attachment; filename="${name}"`,
      'cache-control': 'no-store',
      ...(nextCursor && { 'next-cursor': nextCursor }),
    },
    body: bytes.toString('base64'),
    isBase64Encoded: true,
  };
}

function pathParameters({ pathParameters: given = {} }: HttpEvent): Record<string, string> {
  return Object.fromEntries(
    Object.entries(given).map(([name, text = '']) => {
      try {
        return [name, decodeURIComponent(text)];
      } catch {
        return [name, text];
      }
    }),
  );
}

/** The content type is not insisted on, since `curl -d` sends JSON as a form. */
function readBody(route: Route, bytes: Buffer): unknown {
  if (bytes.length === 0) {
    if (needsBody(route)) throw invalid([{ path: '', message: 'A JSON body is required' }]);
    return undefined;
  }
  const body = parseBody(bytes);
  return route.body ? body : parseInput(noFields, body);
}

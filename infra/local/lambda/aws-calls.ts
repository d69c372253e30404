import { EventEmitter } from 'node:events';
import http, { type RequestOptions } from 'node:http';
import type { MessagePort } from 'node:worker_threads';
import { AWS_HOST, type AwsReply, type AwsRequest } from '../endpoint/messages.ts';
import type { AwsAnswer, AwsCall } from './messages.ts';

type OnResponse = (response: Buffer) => void;

/**
 * Sends this thread's HTTP requests for `AWS_HOST` through the port. Unlike a loopback server, a
 * port is out of other processes' reach, and it costs far less for each call.
 */
export function divertAwsCalls(port: MessagePort, callerName: () => string): void {
  const waiting = new Map<number, (reply: AwsReply) => void>();
  let lastId = 0;
  port.on('message', ([id, reply]: AwsAnswer) => {
    waiting.get(id)?.(reply);
    waiting.delete(id);
  });

  /** As much of a `ClientRequest` as the SDK's handler uses. */
  function diverted({ method = 'GET', path, headers }: RequestOptions, onResponse: OnResponse) {
    const request = new EventEmitter();
    const id = ++lastId;
    const end = (body: string | Buffer = '') => {
      waiting.set(id, (reply) => {
        onResponse(toResponse(reply));
        request.emit('close');
      });
      const sent = { method, path, headers, body: body.toString() } as AwsRequest;
      port.postMessage([id, callerName(), sent] satisfies AwsCall);
    };
    return Object.assign(request, { end, destroy: () => waiting.delete(id) });
  }

  http.request = new Proxy(http.request, {
    apply: (request, self, args: [RequestOptions, OnResponse]): unknown =>
      args[0].host === AWS_HOST ? diverted(...args) : Reflect.apply(request, self, args),
  });
}

/** The SDK reads the response itself as the body, and takes bytes as well as a stream. */
function toResponse({ statusCode, headers, body }: AwsReply): Buffer {
  return Object.assign(Buffer.from(body), { statusCode, headers });
}

import { STATUS_CODES } from 'node:http';
import type middy from '@middy/core';
import { refusalStatuses, type Refusal } from '../../../shared/domain/errors.ts';
import { refusalOf } from '../../../shared/refusal.ts';
import { annotate, log } from '../../../shared/telemetry.ts';
import type { HttpEvent, HttpResult } from './invoke.ts';

/** Answers every error with an RFC 9457 problem document. */
export function problems(): middy.MiddlewareObj<HttpEvent, HttpResult> {
  return {
    onError(request) {
      const { error, event } = request;
      const refusal = refusalOf(error);
      if (refusal) {
        request.response = refused(refusal);
      } else {
        const { requestId } = event.requestContext;
        annotate({ code: 'INTERNAL_ERROR' });
        log.error('The call failed.', { error });
        const detail = `Something went wrong on our side. The logs name it under ${requestId}.`;
        request.response = problem(500, { code: 'INTERNAL_ERROR', detail });
      }
    },
  };
}

function refused({ code, message, details }: Refusal): HttpResult {
  annotate({ code });
  const headers = {
    ...(refusalStatuses[code] === 401 && { 'www-authenticate': 'Bearer' }),
    ...(code === 'BUSY' && { 'retry-after': '2' }),
    ...(typeof details.retryAfterSeconds === 'number' && {
      'retry-after': String(details.retryAfterSeconds),
    }),
    ...(Array.isArray(details.allowed) && { allow: details.allowed.join(', ') }),
  };
  return problem(refusalStatuses[code], { code, detail: message, ...details }, headers);
}

function problem(status: number, fields: object, headers = {}): HttpResult {
  return {
    statusCode: status,
    headers: { 'content-type': 'application/problem+json', ...headers },
    body: JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, ...fields }),
  };
}

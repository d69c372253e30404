import { beforeAll } from 'vitest';
import { adminKey, eventually, useProduct } from '../../support/product.ts';
import type { Call } from './compose.ts';
import type { Reply } from './judge.ts';

const keysWritten = (input): string[] =>
  (input.TransactItems ?? [{ Put: input }]).flatMap(({ Put, Delete, Update }) => {
    const write = Put ?? Delete ?? Update;
    return write ? [(write.Item ?? write.Key).pk.S] : [];
  });

/** The product with all its logging on, and a way to call it that tells what each call wrote. */
export function watchProduct() {
  let written: string[] = [];
  const product = useProduct();
  beforeAll(() =>
    product.runtime.watchDatabase((operation, input) => {
      if (/^(Put|Delete|Update|TransactWrite)/.test(operation)) written.push(...keysWritten(input));
    }),
  );

  async function send({ method, target, headers, body }: Call): Promise<Reply> {
    written = [];
    const response = await fetch(product.runtime.url + target, {
      method,
      headers: {
        authorization: `Bearer ${adminKey}`,
        accept: 'application/json, text/event-stream',
        'content-type': 'application/json',
        ...headers,
      },
      body: typeof body === 'object' ? new Uint8Array(body) : body,
    });
    const type = response.headers.get('content-type')?.split(';')[0];
    return { status: response.status, type, text: await response.text(), written: [...written] };
  }

  /** Ends the runs that a call began, whose writes would be blamed on the next call. */
  async function settle() {
    const { items } = await product.get('/runs?limit=3');
    const active = items.filter(({ status }) => ['queued', 'running'].includes(status));
    for (const { id } of active) await product.call('POST', `/v1/runs/${id}/cancel`);
    await eventually(() => {
      if (product.callsUnderWay > 0) throw new Error('Functions are still running.');
    });
  }

  return { product, send, settle };
}

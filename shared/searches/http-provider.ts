import { z } from 'zod';
import { instantSchema } from '../domain/fields.ts';
import type { Provider } from '../domain/provider.ts';
import { hasOffset, toSeconds } from '../domain/time.ts';

const mostReplyBytes = 1_000_000;

const instant = instantSchema.refine(hasOffset);

export const providerOfferSchema = z
  .object({
    arrivalWindow: z
      .object({ start: instant, end: instant })
      .refine(({ start, end }) => toSeconds(start) <= toSeconds(end)),
    reference: z.string().min(1).max(2000).describe('What the provider books this offer by.'),
    bookingUrl: z
      .url({ protocol: /^https?$/ })
      .max(2000)
      .optional(),
    description: z.string().max(1000).optional(),
  })
  .meta({ id: 'ProviderOffer' });

const replySchema = z.object({
  items: z.array(providerOfferSchema).max(200),
  nextCursor: z.string().min(1).max(400).nullable().default(null),
});

export type ProviderReply = z.output<typeof replySchema>;

/** Its message is shown to the caller, so it never quotes the request or the reply. */
export class ProviderFailure extends Error {
  override name = 'ProviderFailure';
}

export async function askOverHttp(
  { url, timeoutSeconds }: Pick<Provider, 'url' | 'timeoutSeconds'>,
  token: string | undefined,
  search: object,
): Promise<ProviderReply> {
  const signal = AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000));
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: JSON.stringify(search),
      redirect: 'manual',
      signal,
    });
    return readReply(await readBody(response));
  } catch (error) {
    if (error instanceof ProviderFailure) throw error;
    throw new ProviderFailure(
      signal.aborted ? 'It did not answer in time.' : 'It could not be reached.',
    );
  }
}

async function readBody({ status, body }: Response): Promise<string> {
  if (status !== 200 || !body) {
    await body?.cancel();
    throw new ProviderFailure(`It answered with status ${status}.`);
  }
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > mostReplyBytes) throw new ProviderFailure('Its reply is over 1 MB.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function readReply(text: string): ProviderReply {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new ProviderFailure('Its reply is not JSON.');
  }
  const { data, error } = replySchema.safeParse(json);
  if (data) return data;
  const where = z.core.toDotPath(error.issues[0]?.path ?? []) || 'the top';
  throw new ProviderFailure(`Its reply breaks the protocol at ${where}.`);
}

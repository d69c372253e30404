import { z } from 'zod';
import { offerPageSchema, offerSchema, offerSearchInput } from '../booking/offer-schemas.ts';
import { idSchema } from '../domain/fields.ts';
import { searchFieldsSchema } from '../domain/search-settings.ts';
import { providerOfferSchema } from './http-provider.ts';

/** What a search has beyond the fields of a search for offers. */
export const searchExtras = {
  attributes: searchFieldsSchema.optional().describe('Anything, for rules and HTTP providers.'),
  providerId: idSchema.optional().describe('With `cursor`: the provider of the page before.'),
};

export const searchInput = offerSearchInput.safeExtend(searchExtras);

const attemptSchema = z.object({
  providerId: z.string(),
  outcome: z.enum(['offered', 'noOffers', 'failed']),
  message: z.string().optional().describe('Why it failed.'),
});

export const searchResultSchema = offerPageSchema.partial().extend({
  rule: z.string().nullable().describe('The name of the rule that matched.'),
  providerId: z.string().describe('Whose reply this is.'),
  attempts: z.array(attemptSchema).describe('Who was asked, in order.'),
  items: z.array(z.union([offerSchema, providerOfferSchema])),
  nextCursor: z.string().nullable(),
});

export type Attempt = z.output<typeof attemptSchema>;
export type SearchResult = z.output<typeof searchResultSchema>;

import type { APIGatewayProxyEventV2 } from 'aws-lambda';
import type { z } from 'zod';
import type { Caller } from '../../../shared/access/caller.ts';
import type { Access, Authority } from '../../../shared/access/permissions.ts';
import type { Actor } from '../../../shared/domain/history.ts';
import type { Precondition } from '../../../shared/records/precondition.ts';
import type { Workflow } from '../../../shared/runs/workflow.ts';
import type { Store } from '../../../shared/store/store.ts';
import type { ServicePowerCodes } from './service-power.ts';

export interface Services {
  store: Store;
  workflow: Workflow;
}

export type { Authority };

export interface Call<Params, Query> extends Services, Authority {
  caller: Caller;
  actor: Actor;
  params: Params;
  query: Query;
  /** Parsed JSON, not yet validated: a patch can be judged only once it is merged. */
  body: unknown;
  /** The body as it was sent. */
  file: Buffer;
  /** The API's address, as the caller reached it. */
  origin: string;
  /** The IP address that the gateway saw. No header can change it. */
  sourceAddress: string;
  /** When the call reached the gateway, in milliseconds. Its 29 seconds count from then. */
  askedAt: number;
  precondition: Precondition;
  idempotencyKey: string | undefined;
  /** For a route that speaks a protocol of its own, or calls other routes. */
  event: APIGatewayProxyEventV2;
}

export interface Download {
  contentType: string;
  bytes: Buffer;
  /** What to save it as. */
  name: string;
  /** Set if it is one page of several. */
  nextCursor?: string | null;
}

export interface Reply<Body> {
  body?: Body;
  /** Instead of a JSON body. */
  file?: { contentType: string; text: string } | Download;
  /** Instead of the route's first. */
  status?: number;
  version?: string;
  location?: string;
}

/** One operation. The handler and the OpenAPI document are both made from this. */
export interface Route<
  Params extends z.ZodObject = z.ZodObject,
  Query extends z.ZodObject = z.ZodObject,
  Response extends z.ZodType = z.ZodType,
> {
  method: 'GET' | 'PUT' | 'PATCH' | 'POST' | 'DELETE';
  path: string;
  operationId: string;
  summary: string;
  /** Its chapter in the reference. The list of all routes sets it. */
  tag?: string;
  /** Routes need a key unless they say this. */
  public?: true;
  /** What the caller must hold. Left out, the route is for admins alone. */
  access?: Access;
  params?: Params;
  query?: Query;
  headers?: ('If-Match' | 'If-None-Match' | 'Idempotency-Key')[];
  body?: z.ZodType;
  /** The body is left for the route to read, in whatever format it has. */
  takesFile?: true;
  statuses?: number[];
  /** The schema of a JSON reply. */
  response?: Response;
  /** For each status whose body is not simply that JSON. An empty list means that it has none. */
  mediaTypes?: Record<number, string[]>;
  servicePowerCodes?: ServicePowerCodes;
  handle(call: Call<z.output<Params>, z.output<Query>>): Promise<Reply<z.output<Response>>>;
}

export function route<
  Params extends z.ZodObject,
  Query extends z.ZodObject,
  Response extends z.ZodType,
>(definition: Route<Params, Query, Response>): Route {
  return definition;
}

/** A body whose schema has a default may be left out. */
export function needsBody({ body }: Route): boolean {
  return body !== undefined && body.def.type !== 'default';
}

export function accessOf(route: Route): Access | 'public' {
  return route.public ? 'public' : (route.access ?? 'admin');
}

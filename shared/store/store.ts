import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { impatient } from '../aws-client.ts';
import type { Absence } from '../domain/absence.ts';
import type { ApiKey } from '../domain/api-key.ts';
import type { Policy } from '../domain/policy.ts';
import type { Position } from '../domain/position.ts';
import type { Interval, Visit } from '../domain/problem.ts';
import type { Resource } from '../domain/resource.ts';
import type { Role } from '../domain/role.ts';
import type { ConvergencePoint } from '../domain/run.ts';
import type { ScheduledJob } from '../domain/scheduled-job.ts';
import type { Settings } from '../domain/settings.ts';
import type { Territory } from '../domain/territory.ts';
import type { RegionTable } from '../domain/travel-model.ts';
import type { MatrixTable } from '../domain/travel-tables.ts';
import { assistantCollections } from './assistant-collections.ts';
import { backupCollections } from './backup-collections.ts';
import { bookingCollections } from './booking-collections.ts';
import { changeCollections } from './change-collections.ts';
import { customFieldCollections } from './custom-field-collections.ts';
import type * as Document from './documents.ts';
import { Dynamo } from './dynamo.ts';
import type { Gate } from './gates.ts';
import type { Write } from './item.ts';
import type { Hold, Journal } from './journal.ts';
import { layoutOf } from './layout.ts';
import { liveCollections } from './live-collections.ts';
import { operationsCollections } from './operations-collections.ts';
import { scenarioCollections } from './scenario-collections.ts';
import { searchCollections } from './search-collections.ts';
import { signInCollections } from './sign-in-collections.ts';
import { Table, type Items } from './table.ts';
import { transferCollections } from './transfer-collections.ts';
import { WholeTable } from './whole-table.ts';
import { workforceCollections } from './workforce-collections.ts';

export type Store = ReturnType<typeof storeOn>;

export function createStore(tableName: string, client = newClient()): Store {
  const dynamo = new Dynamo(client, tableName);
  return storeOn(new Table(dynamo), new WholeTable(dynamo));
}

/** Left alone, the SDK would put its middleware together again for every call. */
const newClient = () => new DynamoDBClient({ ...impatient, cacheMiddleware: true });

/** Everything in the table, and where it lives. Ids never contain "#". */
export function storeOn(table: Items, wholeTable: WholeTable) {
  const layout = layoutOf(table);
  const { sorted, spread } = layout;
  const perRequest =
    <Value>(sk: string) =>
    (runId: string) =>
      spread<Value>(`request#${runId}`, sk);

  return {
    table,
    wholeTable,
    write: (writes: Write[]) => table.write(writes),

    territories: sorted<Territory>('territory'),
    resources: sorted<Resource>('resource'),
    absences: sorted<Absence>('absence'),
    appointments: spread<Document.AppointmentRecord>('appointment'),
    positions: spread<Position>('position'),
    policies: sorted<Policy>('policy'),
    settings: sorted<Settings>('settings'),
    roles: sorted<Role>('role'),
    jobs: sorted<ScheduledJob>('job'),
    apiKeys: sorted<ApiKey & { secretHash: string }>('api-key'),

    ...bookingCollections(layout),
    ...searchCollections(layout),
    ...scenarioCollections(layout),
    ...assistantCollections(layout),
    ...changeCollections(layout),
    ...liveCollections(layout),
    ...customFieldCollections(layout),
    ...backupCollections(layout),
    ...signInCollections(layout),
    ...workforceCollections(layout),
    ...transferCollections(layout),
    ...operationsCollections(layout),

    travelMatrices: spread<MatrixTable>('travel-matrix'),
    travelRegions: spread<RegionTable>('travel-regions'),
    roadsOf: (serverId: string) => spread<Document.RoadRow>(`roads#${serverId}`, 'roads'),

    childrenOf: (territoryId: string) => sorted<string>(`children#${territoryId}`),
    membersOf: (territoryId: string) => sorted<string>(`members#${territoryId}`),
    openWorkOf: (territoryId: string) =>
      sorted<Interval & { id: string; dependent?: true }>(`open#${territoryId}`),
    doneWorkOf: (territoryId: string) => sorted<string>(`done#${territoryId}`),
    workNaming: (resourceId: string) => sorted<string>(`naming#${resourceId}`),
    absencesOf: (resourceId: string) => sorted<Absence>(`absences#${resourceId}`),
    calendarOf: (resourceId: string) => sorted<Visit[]>(`calendar#${resourceId}`),
    appointmentIds: sorted<string>('appointment-id'),
    jobIdsByName: sorted<string>('job-name'),
    firings: sorted<{ jobId: string; dueAt: number }>('firing'),

    gates: spread<Gate>('gate'),
    holds: sorted<Hold>('hold'),
    journals: spread<Journal>('journal'),

    runs: spread<Document.RunRecord>('run'),
    runOrders: spread<Document.RunOrder>('run', 'order'),
    runIds: sorted<string>('run-id'),
    /** A job that takes the id of a deleted one is its next generation, with a list of its own. */
    jobGenerations: sorted<number>('job-generation'),
    runIdsOf: (jobId: string, generation = 0) => sorted<string>(`run-id#${jobId}#${generation}`),
    activeRuns: sorted<Document.ActiveRun>('active-run'),
    claims: sorted<Document.Claim>('claim'),
    counters: sorted<number>('counter'),
    notices: sorted<Document.Notice>('notice'),

    requestsOf: (runId: string) => sorted<Document.RequestRecord>(`request#${runId}`),
    scopesOf: perRequest<Document.Scope>('scope'),
    snapshotsOf: perRequest<Document.Snapshot>('snapshot'),
    searchesOf: perRequest<Document.SearchState>('search'),
    problemFilesOf: perRequest<Document.ProblemUpload>('problem-file'),
    answersOf: perRequest<Document.Answer>('answer'),
    /** By the digest of them all. */
    exportedPartsOf: perRequest<Document.ProblemPart[]>('exported-parts'),
    convergenceOf: perRequest<ConvergencePoint[]>('convergence'),
    reportsOf: perRequest<Document.Report>('report'),
  };
}

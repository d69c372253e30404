// The properties that the local runtime knows. The objects are strict, so any other is refused.
import { z } from 'zod';
import { eventPatternSchema } from '../event-pattern.ts';
import { statementSchema } from '../iam.ts';
import { definitionSchema } from '../step-functions/definition.ts';

/** A property that matters on AWS and changes nothing that a function could see. */
const awsOnly = z.unknown().optional();

export const table = z.strictObject({
  KeySchema: z.array(z.object({ AttributeName: z.string(), KeyType: z.enum(['HASH', 'RANGE']) })),
  AttributeDefinitions: z.array(
    z.object({ AttributeName: z.string(), AttributeType: z.enum(['S', 'N', 'B']) }),
  ),
  TimeToLiveSpecification: z.object({ AttributeName: z.string(), Enabled: z.boolean() }).optional(),
  StreamSpecification: z.strictObject({ StreamViewType: z.literal('KEYS_ONLY') }).optional(),
  BillingMode: awsOnly,
  DeletionProtectionEnabled: awsOnly,
  PointInTimeRecoverySpecification: awsOnly,
});

export const lambdaFunction = z.strictObject({
  Handler: z.string().regex(/^[\w-]+\.handler$/),
  Runtime: z.string().startsWith('nodejs'),
  Role: z.string(),
  MemorySize: z.number(),
  Timeout: z.number(),
  Environment: z.object({ Variables: z.record(z.string(), z.string()) }),
  Architectures: awsOnly,
  Code: awsOnly,
  DeadLetterConfig: awsOnly,
  LoggingConfig: awsOnly,
});

export const eventInvokeConfig = z.strictObject({
  FunctionName: z.string(),
  Qualifier: z.literal('$LATEST'),
  MaximumRetryAttempts: z.number(),
});

const json = z.string().transform((text): unknown => JSON.parse(text));

export const eventSourceMapping = z.strictObject({
  EventSourceArn: z.string().endsWith('/stream'),
  FunctionName: z.string(),
  StartingPosition: z.literal('LATEST'),
  BatchSize: z.number(),
  MaximumRetryAttempts: z.number(),
  FilterCriteria: z.strictObject({
    Filters: z.array(z.strictObject({ Pattern: json.pipe(eventPatternSchema) })),
  }),
  MaximumRecordAgeInSeconds: awsOnly,
});

export const role = z.strictObject({ AssumeRolePolicyDocument: awsOnly });

export const policy = z.strictObject({
  Roles: z.array(z.string()),
  PolicyDocument: z.object({ Statement: z.array(statementSchema) }),
  PolicyName: awsOnly,
});

export const api = z.strictObject({
  ProtocolType: z.enum(['HTTP', 'WEBSOCKET']),
  Name: awsOnly,
  // No route has a key that it could select.
  RouteSelectionExpression: awsOnly,
});

export const stage = z.strictObject({
  ApiId: z.string(),
  StageName: z.string(),
  AutoDeploy: awsOnly,
  AccessLogSettings: awsOnly,
  DefaultRouteSettings: awsOnly,
});

export const route = z.strictObject({
  ApiId: z.string(),
  RouteKey: z.enum(['$default', '$connect', '$disconnect']),
  AuthorizationType: z.literal('NONE'),
  Target: z.string(),
});

export const integration = z.strictObject({
  ApiId: z.string(),
  IntegrationType: z.literal('AWS_PROXY'),
  PayloadFormatVersion: z.literal('2.0').optional(),
  // A WebSocket API names its function inside a longer ARN.
  IntegrationUri: z
    .string()
    .transform((uri) => /functions\/(.+)\/invocations$/.exec(uri)?.[1] ?? uri),
});

export const rule = z.strictObject({
  State: z.literal('ENABLED'),
  ScheduleExpression: z.literal('cron(* * * * ? *)').optional(),
  EventPattern: eventPatternSchema.optional(),
  Targets: z.array(z.strictObject({ Arn: z.string(), Id: awsOnly, DeadLetterConfig: awsOnly })),
});

export const secret = z.strictObject({ Description: awsOnly, GenerateSecretString: awsOnly });

export const stateMachine = z.strictObject({
  DefinitionString: json.pipe(definitionSchema),
  StateMachineName: z.string().optional(),
  RoleArn: z.string(),
  LoggingConfiguration: awsOnly,
});

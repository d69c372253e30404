import type { z } from 'zod';
import { codeOf, FUNCTION_NAME_KEY } from '../../dist-layout.ts';
import type { TableDefinition } from '../dynamodb/table.ts';
import type { EventPattern } from '../event-pattern.ts';
import type { Statement } from '../iam.ts';
import type { Definition } from '../step-functions/definition.ts';
import * as schemas from './resource-schemas.ts';
import { Template, UnsupportedTemplateError, type Bindings, type Resource } from './template.ts';

const LAMBDA_DEFAULT_RETRIES = 2;

const SCHEMAS = {
  'AWS::ApiGatewayV2::Api': schemas.api,
  'AWS::ApiGatewayV2::Integration': schemas.integration,
  'AWS::ApiGatewayV2::Route': schemas.route,
  'AWS::ApiGatewayV2::Stage': schemas.stage,
  'AWS::DynamoDB::Table': schemas.table,
  'AWS::Events::Rule': schemas.rule,
  'AWS::IAM::Policy': schemas.policy,
  'AWS::IAM::Role': schemas.role,
  'AWS::Lambda::EventInvokeConfig': schemas.eventInvokeConfig,
  'AWS::Lambda::EventSourceMapping': schemas.eventSourceMapping,
  'AWS::Lambda::Function': schemas.lambdaFunction,
  'AWS::SecretsManager::Secret': schemas.secret,
  'AWS::StepFunctions::StateMachine': schemas.stateMachine,
};

/** Resources for operating on AWS, which have no counterpart on one machine. */
const AWS_ONLY_TYPES = [
  'AWS::CloudWatch::Alarm',
  'AWS::CloudWatch::Dashboard',
  'AWS::Lambda::Permission',
  'AWS::Logs::LogGroup',
  'AWS::SNS::Subscription',
  'AWS::SNS::Topic',
  'AWS::SNS::TopicPolicy',
  'AWS::SQS::Queue',
  'AWS::SQS::QueuePolicy',
];

type Resources = { [Type in keyof typeof SCHEMAS]: Resource<z.infer<(typeof SCHEMAS)[Type]>>[] };

export interface FunctionDefinition {
  name: string;
  arn: string;
  /** The file that exports its handler, from the folder of all bundles. */
  modulePath: string;
  memoryMb: number;
  timeoutSeconds: number;
  /** How often an event is tried again after the function fails on it. */
  eventRetries: number;
  environment: Record<string, string>;
  statements: Statement[];
}

export interface RuleDefinition {
  everyMinute: boolean;
  pattern?: EventPattern;
  targets: FunctionDefinition[];
}

export interface WebSocketApiDefinition {
  id: string;
  stage: string;
  functionArn: string;
}

export interface StreamDefinition {
  functionArn: string;
  filters: EventPattern[];
  batchSize: number;
  retries: number;
}

/** What the template asks the local runtime to run. */
export interface Stack {
  tables: TableDefinition[];
  functions: FunctionDefinition[];
  apiFunctionArn: string;
  webSocketApi: WebSocketApiDefinition;
  stream: StreamDefinition;
  adminKeySecretArn: string;
  rules: RuleDefinition[];
  stateMachine: { arn: string; definition: Definition };
}

export function readStack(json: unknown, bindings: Bindings): Stack {
  const template = new Template(json, bindings);
  const resources = readResources(template);
  const functions = readFunctions(template, resources);
  const only = <Type extends keyof Resources>(type: Type): Resources[Type][number] => {
    const [first, ...others] = resources[type];
    if (first && others.length === 0) return first;
    throw new UnsupportedTemplateError(`a stack without exactly one ${type}`);
  };
  const functionAt = (arn: string): FunctionDefinition => {
    const found = functions.find((each) => each.arn === arn);
    if (found) return found;
    throw new UnsupportedTemplateError(`the target ${arn}`);
  };

  const webSocketApi = readApi(resources, 'WEBSOCKET', ['$connect', '$default', '$disconnect']);
  const mapping = only('AWS::Lambda::EventSourceMapping').properties;
  const stateMachine = only('AWS::StepFunctions::StateMachine');
  return {
    functions,
    tables: resources['AWS::DynamoDB::Table'].map(({ id, properties }) => {
      const { StreamSpecification: _, ...definition } = properties;
      return { ...definition, TableName: id };
    }),
    apiFunctionArn: functionAt(readApi(resources, 'HTTP', ['$default']).functionArn).arn,
    webSocketApi,
    stream: {
      functionArn: template.attribute(mapping.FunctionName, 'Arn'),
      filters: mapping.FilterCriteria.Filters.map(({ Pattern }) => Pattern),
      batchSize: mapping.BatchSize,
      retries: mapping.MaximumRetryAttempts,
    },
    adminKeySecretArn: template.attribute(only('AWS::SecretsManager::Secret').id, 'Ref'),
    rules: resources['AWS::Events::Rule'].map(({ properties }) => ({
      everyMinute: properties.ScheduleExpression !== undefined,
      pattern: properties.EventPattern,
      targets: properties.Targets.map(({ Arn }) => functionAt(Arn)),
    })),
    stateMachine: {
      arn: template.attribute(stateMachine.id, 'Ref'),
      definition: stateMachine.properties.DefinitionString,
    },
  };
}

function readResources(template: Template): Resources {
  for (const type of template.resourceTypes) {
    const known = type in SCHEMAS || AWS_ONLY_TYPES.includes(type);
    if (!known) throw new UnsupportedTemplateError(`resources of type ${type}`);
  }
  return Object.fromEntries(
    Object.entries(SCHEMAS).map(([type, schema]) => [
      type,
      template.resources<unknown>(type, schema),
    ]),
  ) as Resources;
}

/** The one API of a protocol. It must have one stage, and just these routes, all to one function. */
function readApi(resources: Resources, protocol: 'HTTP' | 'WEBSOCKET', routeKeys: string[]) {
  const [api, ...others] = resources['AWS::ApiGatewayV2::Api'].filter(
    ({ properties }) => properties.ProtocolType === protocol,
  );
  const own = <Part extends { ApiId: string }>(parts: Resource<Part>[]) =>
    parts.map(({ properties }) => properties).filter(({ ApiId }) => ApiId === api?.id);
  const keys = own(resources['AWS::ApiGatewayV2::Route']).map(({ RouteKey }) => RouteKey);
  const [stage, ...otherStages] = own(resources['AWS::ApiGatewayV2::Stage']);
  const [functionArn, ...otherTargets] = new Set(
    own(resources['AWS::ApiGatewayV2::Integration']).map(({ IntegrationUri }) => IntegrationUri),
  );
  const hasMore = [...others, ...otherStages, ...otherTargets].length > 0;
  if (!api || !stage || !functionArn || hasMore || keys.sort().join() !== routeKeys.join()) {
    throw new UnsupportedTemplateError(`this arrangement of ${protocol} APIs, stages and routes`);
  }
  return { id: api.id, stage: stage.StageName, functionArn };
}

function readFunctions(template: Template, resources: Resources): FunctionDefinition[] {
  return resources['AWS::Lambda::Function'].map(({ id, properties, metadata }) => {
    const name = metadata[FUNCTION_NAME_KEY];
    if (typeof name !== 'string') throw new UnsupportedTemplateError(`${id}, which has no bundle`);
    const invokeConfig = resources['AWS::Lambda::EventInvokeConfig'].find(
      (config) => config.properties.FunctionName === id,
    );
    return {
      name,
      arn: template.attribute(id, 'Arn'),
      modulePath: `${codeOf(name).folder}/${properties.Handler.replace(/handler$/, 'mjs')}`,
      memoryMb: properties.MemorySize,
      timeoutSeconds: properties.Timeout,
      eventRetries: invokeConfig?.properties.MaximumRetryAttempts ?? LAMBDA_DEFAULT_RETRIES,
      environment: properties.Environment.Variables,
      statements: resources['AWS::IAM::Policy']
        .filter((policy) => policy.properties.Roles.includes(properties.Role))
        .flatMap((policy) => policy.properties.PolicyDocument.Statement),
    };
  });
}

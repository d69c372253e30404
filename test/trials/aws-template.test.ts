import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StateMachine } from 'aws-local-stepfunctions';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { distLayout } from '../../infra/dist-layout.ts';
import { authorizer, statementSchema } from '../../infra/local/iam.ts';
import { readStack } from '../../infra/local/template/stack.ts';
import { Template } from '../../infra/local/template/template.ts';
import { DIST } from '../../scripts/freshness.js';
import { sum } from '../../shared/domain/lists.ts';
import { isLong } from '../support/long.ts';

// The built bundles against the built template, for what a run on one machine would not show.

const layout = distLayout(DIST);
const json = JSON.parse(readFileSync(layout.template, 'utf8'));
const bindings = { apiUrl: 'https://api.example.com', parameters: {} };
const stack = readStack(json, bindings);
const template = new Template(json, bindings);
const propertiesOf = (type: string) =>
  template.resources(type, z.any()).map(({ properties }) => properties);

/** Its absence is how a function knows that it is on AWS. */
const localOnly = 'AWS_ENDPOINT_URL';

/** The text of a function's module, and of every file that it can come to import or start as a thread. */
function filesLoadedBy(modulePath: string): string[] {
  const entry = join(layout.functions, modulePath);
  const files = new Map([[entry, readFileSync(entry, 'utf8')]]);
  for (const code of files.values()) {
    for (const [, name] of code.matchAll(/"(?:\.\/)?([\w-]+\.mjs)"/g)) {
      const file = join(dirname(entry), name);
      if (!files.has(file)) files.set(file, readFileSync(file, 'utf8'));
    }
  }
  return [...files.values()];
}

/** What is left of our own modules in a bundle. esbuild heads each module with its path. */
function ownCode(modulePath: string): string {
  return filesLoadedBy(modulePath)
    .flatMap((code) => code.split(/^(?=\/\/ \S+\.\w+$)/m))
    .filter((module) => /^\/\/ (functions|shared)\//.test(module))
    .join('');
}

function variablesReadBy(code: string): string[] {
  const reads = code.matchAll(
    /(?:\b\w*[sS]etting\d*\("|process\.env\.|process\.env\[")([A-Z_]+)\b/g,
  );
  return [...new Set([...reads].map(([, name]) => name))].filter((name) => name !== localOnly);
}

describe.each(stack.functions)('the function $name', ({ modulePath, environment, statements }) => {
  it('is given every variable that its bundle reads', () => {
    const read = variablesReadBy(ownCode(modulePath));
    expect(read).toContain('TABLE_NAME');
    expect(read.filter((variable) => !(variable in environment))).toEqual([]);
  });

  // Half of each quota, since names and ARNs are longer on AWS.
  it("is well within Lambda's 4 KB of variables and IAM's 10 KB of inline policy", () => {
    expect(JSON.stringify(environment).length).toBeLessThan(4096 / 2);
    expect(JSON.stringify(statements).length).toBeLessThan(10_240 / 2);
  });
});

it("keeps within API Gateway's and Lambda's longest waits", () => {
  const named = (name: string) => stack.functions.find((each) => each.name === name);
  expect(named('api').timeoutSeconds).toBeLessThanOrEqual(30);
  expect(named('live-socket').timeoutSeconds).toBeLessThanOrEqual(29);
  const { timeoutSeconds, environment } = named('solve');
  expect(timeoutSeconds).toBeLessThanOrEqual(900);
  expect(Number(environment.SOLVE_SLICE_SECONDS)).toBeLessThan(timeoutSeconds);
});

it('lets the gateways and the rules invoke their functions', () => {
  const permitted = (principal: string) =>
    propertiesOf('AWS::Lambda::Permission')
      .filter(({ Principal }) => Principal === principal)
      .map(({ FunctionName }): string => FunctionName)
      .sort();
  // Each of the WebSocket API's three routes needs a permission of its own.
  const routed = [stack.apiFunctionArn, ...Array<string>(3).fill(stack.webSocketApi.functionArn)];
  expect(permitted('apigateway.amazonaws.com')).toEqual(routed.sort());
  const targets = stack.rules.flatMap((rule) => rule.targets.map(({ arn }) => arn));
  expect(permitted('events.amazonaws.com')).toEqual(targets.sort());
});

describe('the state machine', () => {
  const [{ DefinitionString: source, RoleArn }] = propertiesOf('AWS::StepFunctions::StateMachine');
  /** Its constructor runs asl-validator: the language's schema, paths, ARNs and transitions. */
  const validate = (text: string) => new StateMachine(JSON.parse(text));

  it('passes asl-validator, exactly as the template spells it', () => {
    expect(() => validate(source)).not.toThrow();
  });

  // The validator compiles its schemas anew for each call.
  it.runIf(isLong).each([
    ['a missing state', '"Next":"Finish run"', '"Next":"Nowhere"'],
    ['a bad path', '"$.waitSeconds"', '"waitSeconds"'],
    ['an unknown field', '"ItemsPath"', '"ItemPath"'],
  ])('would not pass with %s', (_, from, to) => {
    expect(() => validate(source.replace(from, to))).toThrow('invalid');
  });

  it.each([
    'ThrottlingException',
    'ProvisionedThroughputExceededException',
    'RequestLimitExceeded',
  ])('gives a step that meets %s a minute to get through', (name) => {
    const {
      MaxAttempts,
      IntervalSeconds,
      BackoffRate = 2,
    } = JSON.parse(source).States['Plan run'].Retry.find(
      ({ ErrorEquals }) => ErrorEquals.includes(name) || ErrorEquals.includes('States.ALL'),
    );
    const pauses = Array.from(
      { length: MaxAttempts },
      (_, n) => IntervalSeconds * BackoffRate ** n,
    );
    expect(sum(pauses)).toBeGreaterThanOrEqual(60);
  });

  it('has a role that may invoke every step and run the children of a Map, but not call the API', () => {
    const statements = propertiesOf('AWS::IAM::Policy')
      .filter(({ Roles }) => Roles.includes(RoleArn))
      .flatMap(({ PolicyDocument }) => z.array(statementSchema).parse(PolicyDocument.Statement));
    const authorize = authorizer('the state machine', statements);
    const action = 'lambda:InvokeFunction';

    const steps = new Set([...source.matchAll(/"Resource":"([^"]+)"/g)].map(([, arn]) => arn));
    expect(steps.size).toBe(7);
    for (const resource of steps) authorize({ action, resource });
    const { arn } = stack.stateMachine;
    const child = `${arn.replace(':stateMachine:', ':execution:')}/map:child`;
    authorize({ action: 'states:StartExecution', resource: arn });
    authorize({ action: 'states:DescribeExecution', resource: child });
    authorize({ action: 'states:StopExecution', resource: child });
    expect(() => authorize({ action, resource: stack.apiFunctionArn })).toThrow('not authorized');
  });
});

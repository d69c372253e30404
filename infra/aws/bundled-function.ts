import { Duration } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { join } from 'node:path';
import { codeOf, FUNCTION_NAME_KEY } from '../dist-layout.ts';
import { acknowledge } from './acknowledge.ts';
import type { FunctionName } from './bundle.ts';
import { createLogGroup } from './log-group.ts';
import { telemetryEnvironment } from './metrics.ts';

/** The memory at which Lambda gives a function one whole vCPU. */
export const ONE_VCPU_MB = 1769;

export interface BundledFunctionProps extends lambda.FunctionOptions {
  bundles: string;
}

/** A function with a log group and a role of its own. At first the role may only write there. */
export class BundledFunction extends Construct {
  readonly lambda: lambda.Function;
  readonly timeout: Duration;

  constructor(scope: Construct, name: FunctionName, { bundles, ...options }: BundledFunctionProps) {
    super(scope, name);
    const role = new Role(this, 'Role', {
      assumedBy: new ServicePrincipal('lambda.amazonaws.com'),
    });
    const logGroup = createLogGroup(this, 'Logs');
    logGroup.grantWrite(role);

    const { folder, module } = codeOf(name);
    this.timeout = options.timeout ?? Duration.minutes(2);
    this.lambda = new lambda.Function(this, 'Function', {
      memorySize: 1024,
      ...options,
      runtime: lambda.Runtime.NODEJS_24_X,
      architecture: lambda.Architecture.ARM_64,
      code: lambda.Code.fromAsset(join(bundles, folder)),
      handler: `${module}.handler`,
      timeout: this.timeout,
      environment: { ...telemetryEnvironment(this, name), ...options.environment },
      role,
      logGroup,
    });
    (this.lambda.node.defaultChild as lambda.CfnFunction).addMetadata(FUNCTION_NAME_KEY, name);
    acknowledge(
      this.lambda,
      'L1',
      'Node.js 24 is a long-term release. The runtime changes by choice, not with a CDK upgrade.',
    );
  }
}

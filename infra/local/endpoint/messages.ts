/** No name server knows this host, so a call that is not diverted can reach nobody. */
export const AWS_HOST = 'aws.invalid';

export interface AwsRequest {
  method: string;
  path: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body: string;
}

export interface AwsReply {
  statusCode: number;
  headers: Record<string, string>;
  body: string;
}

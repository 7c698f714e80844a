import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { logLine } from '../../../shared/cloud/log';
import { OUTPUTS } from '../../../shared/cloud/names';
import { BUCKET, TABLE } from './emulators';
import { emulatorEnvironment } from './environment';
import { ARN, type Execution } from './execution';
import type { World } from './world';

export interface Call {
  service: string;
  method: string;
  path: string;
  /** Such as `Scan`, for the services that name it in a header. */
  action?: string;
  region: string;
  accessKey: string;
}

const HOP_HEADERS = ['host', 'connection', 'content-length', 'expect', 'transfer-encoding'];

export function refuse(response: ServerResponse, status: number, type: string, isXml = false): true {
  const xml = `<Error><Code>${type}</Code><Message>${type}</Message></Error>`;
  response.writeHead(status).end(isXml ? xml : JSON.stringify({ __type: type, message: type }));
  return true;
}

/**
 * One loopback endpoint that the commands take for AWS. The table and the bucket are the emulators', and an execution
 * is played in the world.
 */
export class Account {
  readonly calls: Call[] = [];
  readonly executions = new Map<string, Execution>();
  hasStack = true;
  /** What Lambda itself has logged about workers. */
  readonly platformLines: object[] = [];
  quota = 1000;
  /** So many more answers deny that an execution exists, as those of an eventually consistent service may. */
  denials = 0;
  /** While this is set, executions are taken on but their work does not move. */
  isPaused = false;
  /** Answers a call in AWS's place, if it returns true. */
  tamper: (call: Call, response: ServerResponse) => boolean = () => false;
  private readonly server = createServer((request, response) => this.serve(request, response));
  private playing = Promise.resolve();

  constructor(
    private readonly world: World,
    private readonly endpoints,
  ) {}

  async open(): Promise<NodeJS.ProcessEnv> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return emulatorEnvironment(`http://127.0.0.1:${this.server.address().port}`);
  }

  async close(): Promise<void> {
    await this.playing;
    this.server.closeAllConnections();
    await once(this.server.close(), 'close');
  }

  play(isDone?: () => unknown): Promise<void> {
    this.playing = this.playing.then(() => this.world.play(isDone));
    return this.playing;
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, accessKey, region, service] = /Credential=(\w+)\/\d+\/([^/]+)\/([^/]+)/.exec(
      request.headers.authorization,
    );
    const action = (request.headers['x-amz-target'] as string)?.split('.')[1];
    const call = {
      service,
      action,
      method: request.method,
      path: request.url.split('?')[0],
      region,
      accessKey,
    };
    this.calls.push(call);
    const body = await buffer(request);
    if (this.tamper(call, response)) return;
    if (service === 'cloudformation') this.describeStack(response);
    else if (service === 'lambda')
      response.end(JSON.stringify({ AccountLimit: { ConcurrentExecutions: this.quota } }));
    else if (service === 'logs') this.serveLogs(JSON.parse(body.toString()), response);
    else if (service === 'states') this.serveStates(JSON.parse(body.toString()), response);
    else
      await this.pass(
        request,
        body,
        this.endpoints[service === 's3' ? 'queuesAndBuckets' : 'tables'],
        response,
      );
  }

  private async pass(
    { url, method, headers }: IncomingMessage,
    body: Buffer,
    endpoint: string,
    response: ServerResponse,
  ) {
    const kept = Object.entries(headers).filter(([name]) => !HOP_HEADERS.includes(name));
    const answer = await fetch(endpoint + url, {
      method,
      headers: kept,
      body: body.length > 0 ? body : undefined,
    });
    response
      .writeHead(answer.status, Object.fromEntries(answer.headers))
      .end(Buffer.from(await answer.arrayBuffer()));
  }

  private describeStack(response: ServerResponse): void {
    const outputs = Object.entries({
      [OUTPUTS.stateMachine]: `${ARN}:stateMachine:sofa`,
      [OUTPUTS.table]: TABLE,
      [OUTPUTS.bucket]: BUCKET,
      [OUTPUTS.concurrency]: 900,
      [OUTPUTS.logGroups]: 'control,work',
      [OUTPUTS.dashboard]: 'Board',
      [OUTPUTS.deployCommand]: 'npx cdk deploy -c concurrency=900 -c expireDays=7',
    }).map(
      ([key, value]) => `<member><OutputKey>${key}</OutputKey><OutputValue>${value}</OutputValue></member>`,
    );
    const stack = `<Stacks><member><Outputs>${outputs.join('')}</Outputs></member></Stacks>`;
    const missing = '<Code>ValidationError</Code><Message>Stack with id MovingSofa does not exist</Message>';
    if (this.hasStack)
      response.end(
        `<DescribeStacksResponse><DescribeStacksResult>${stack}</DescribeStacksResult></DescribeStacksResponse>`,
      );
    else response.writeHead(400).end(`<ErrorResponse><Error>${missing}</Error></ErrorResponse>`);
  }

  /** Each worker's request is named by its first line's place in the log. A page has a few lines. */
  private serveLogs({ logGroupName, filterPattern, nextToken = '0' }, response: ServerResponse): void {
    const own = this.world.logged
      .map((event, place) => logLine(event, { now: place, stack: 'S', requestId: `request${place}` }))
      .filter((line) => /"event":"Work(?!Resent)/.test(line) === (logGroupName === 'work'));
    const lines = [
      ...own,
      ...(logGroupName === 'work' ? this.platformLines.map((line) => JSON.stringify(line)) : []),
    ];
    const terms = filterPattern.split(' ').map((term) => JSON.parse(term));
    const found = lines.filter((line) => terms.every((term) => line.includes(term)));
    const end = Number(nextToken) + 5;
    const events = found.slice(Number(nextToken), end).map((message) => ({ message }));
    response.end(JSON.stringify({ events, nextToken: end < found.length ? String(end) : undefined }));
  }

  private serveStates({ name, input, executionArn }, response: ServerResponse): void {
    if (executionArn && this.denials-- > 0) refuse(response, 400, 'ExecutionDoesNotExist');
    else if (executionArn) {
      const { ending } = this.executions.get(executionArn.split(':').at(-1)) ?? { ending: { output: {} } };
      response.end(
        JSON.stringify({
          status: !ending ? 'RUNNING' : ending.error ? 'FAILED' : 'SUCCEEDED',
          ...ending,
          output: '',
        }),
      );
    } else if (this.executions.has(name)) refuse(response, 400, 'ExecutionAlreadyExists');
    else if (input.length > 2 ** 18) refuse(response, 400, 'ValidationException');
    else {
      this.executions.set(name, this.world.execute(name, JSON.parse(input)));
      const { world } = this;
      this.play(this.isPaused ? () => world.mailbox.held.length > 0 && world.scheduler.isIdle : undefined);
      response.end(JSON.stringify({ executionArn: `${ARN}:execution:sofa:${name}` }));
    }
  }
}

import assert from 'node:assert';
import { EventEmitter, once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import PostalMime from 'postal-mime';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { startLocalRuntime } from '../../infra/local/runtime.ts';

export const adminKey = 'an-admin-key-for-tests';

/** No such host exists. The attribution is hostile, and must be shown as text. */
export const streets = {
  mapTileUrl: 'https://tiles.invalid/{z}/{x}/{y}.png',
  mapAttribution: 'Streets by <img src=x onerror=alert(1)>',
};

const passThrough = (_call, proceed) => proceed();

const LOG_FILE = 'logs/functions.log';
const PATIENCE_MS = 50_000;

export const eventually = (check) => vi.waitFor(check, { timeout: PATIENCE_MS, interval: 100 });

/** The one that files without options hand on, since cold functions cost more than most tests. */
let spare: Product | undefined;

/**
 * The whole product, with an empty table for each test file, reached over HTTP. It ticks only when
 * told. With options, even `{}`, it is started for that file alone.
 */
export function useProduct(options?) {
  const product = (!options && spare) || new Product(options);
  if (product === spare) spare = undefined;
  beforeAll(async () => {
    if (product.runtime) return;
    product.dataDir = await mkdtemp(join(tmpdir(), 'fieldwright-e2e-'));
    await product.start();
  });
  afterEach(() => {
    product.intercept = passThrough;
  });
  afterAll(async () => {
    if (options || spare) {
      await product.runtime.stop();
      await rm(product.dataDir, { recursive: true });
    } else {
      await product.quiet();
      await product.runtime.erase();
      for (const left of ['mail', LOG_FILE]) {
        await rm(join(product.dataDir, left), { recursive: true, force: true });
      }
      spare = product;
    }
    // A function may swallow a refusal, as when it tidies up, so no other check would notice.
    assert.deepStrictEqual(
      product.refusedCalls.splice(0),
      [],
      'A function made a call that its role forbids',
    );
  });
  return product;
}

export class Product {
  dataDir;
  runtime;
  /** Wraps every function call, until the test ends. */
  intercept = passThrough;
  refusedCalls = [];
  callsUnderWay = 0;
  /** Emits a function's name as each call of it ends. */
  private returned = new EventEmitter().setMaxListeners(0);

  constructor(private options) {}

  async start(overrides?) {
    this.runtime = await startLocalRuntime({
      dataDir: this.dataDir,
      adminKey,
      ticking: false,
      longestRetryPauseSeconds: 0.1,
      ...streets,
      environment: { POWERTOOLS_LOG_LEVEL: 'DEBUG' },
      intercept: (call, proceed) => this.watch(call, proceed),
      onAccess: (call) => call.isAllowed || this.refusedCalls.push(call),
      ...this.options,
      ...overrides,
    });
  }

  async restart(overrides?) {
    assert(this.options, 'A file that restarts the product needs its own: useProduct({})');
    await this.runtime.stop();
    this.intercept = passThrough;
    await this.start(overrides);
  }

  private async watch(call, proceed) {
    const counted = () => {
      this.callsUnderWay++;
      return proceed().finally(() => this.callsUnderWay--);
    };
    try {
      return await this.intercept(call, counted);
    } finally {
      this.returned.emit(call.functionName);
    }
  }

  /** Gives calls two seconds to end, since a function that is cut short has to start cold again. */
  async quiet() {
    for (let waited = 0; this.callsUnderWay > 0 && waited < 2000; waited += 20) await sleep(20);
  }

  async call(method, path, body?, headers = {}) {
    const response = await fetch(this.runtime.url + path, {
      method,
      headers: { authorization: `Bearer ${adminKey}`, ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  }

  async ok(method, path, body?) {
    const response = await this.call(method, `/v1${path}`, body);
    assert(response.status < 300, `${method} ${path}: ${JSON.stringify(response.body)}`);
    return response.body;
  }

  get = (path) => this.ok('GET', path);
  put = (path, body) => this.ok('PUT', path, body);
  patch = (path, body) => this.ok('PATCH', path, body);
  post = (path, body?) => this.ok('POST', path, body);

  tick(time = new Date()) {
    return this.runtime.tick(new Date(time));
  }

  /** Looks whenever some run may have ended, since busy polling would cost more than the run. */
  async finished(runId) {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const looked = new AbortController();
      const news = Promise.any([
        once(this.returned, 'finish-run', looked),
        once(this.returned, 'execution-ended', looked),
        sleep(1000),
      ]);
      const run = await this.get(`/runs/${runId}`);
      if (!['queued', 'running'].includes(run.status)) return run;
      assert(Date.now() < deadline, JSON.stringify(run));
      await news;
      looked.abort();
    }
  }

  async startRun(jobId) {
    return (await this.post(`/scheduled-jobs/${jobId}/runs`)).id;
  }

  async run(jobId) {
    return this.finished(await this.startRun(jobId));
  }

  /** Holds back calls of one function until `release` is called. */
  pause(functionName, applies = (_payload) => true) {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const held = [];
    this.intercept = async (call, proceed) => {
      if (call.functionName === functionName && applies(call.payload)) {
        held.push(call.payload);
        await released;
      }
      return proceed();
    };
    const reached = (count = 1) => eventually(() => expect(held).toHaveLength(count));
    return { held, reached, release };
  }

  async mailsAbout(runId) {
    const folder = join(this.dataDir, 'mail');
    const names = existsSync(folder) ? await readdir(folder) : [];
    const mails = await Promise.all(
      names.map(async (name) => PostalMime.parse(await readFile(join(folder, name)))),
    );
    return mails.filter((mail) => mail.text?.includes(runId));
  }

  /** Waits for a mail, and expects that the next tick adds no second one. */
  async onlyMailAbout(runId) {
    await eventually(async () => assert.notDeepEqual(await this.mailsAbout(runId), []));
    await this.tick();
    const mails = await this.mailsAbout(runId);
    assert.equal(mails.length, 1, `${mails.length} mails are about ${runId}`);
    return mails[0];
  }

  readLog() {
    return readFileSync(join(this.dataDir, LOG_FILE), 'utf8');
  }

  /** The functions' log lines that have these fields. */
  logged(fields) {
    return this.readLog()
      .split('\n')
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line))
      .filter((line) => Object.entries(fields).every(([name, value]) => line[name] === value));
  }

  firstLogged(fields) {
    return eventually(() => {
      const [line] = this.logged(fields);
      assert(line, `No line of the log has ${JSON.stringify(fields)}`);
      return line;
    });
  }
}

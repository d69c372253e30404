import { beforeAll, describe, expect, test } from 'vitest';
import { northerners, plantNeighbours } from '../access/neighbours.ts';
import { samples } from '../access/route-samples.ts';
import { listen, ticketFor } from '../support/listener.ts';
import { isLong } from '../support/long.ts';
import { adminKey } from '../support/product.ts';
import { Composer, type Call } from './requests/compose.ts';
import { Contract } from './requests/contract.ts';
import { Dice } from './requests/dice.ts';
import { Generator } from './requests/generate.ts';
import { judge } from './requests/judge.ts';
import { mangleMessage } from './requests/messages.ts';
import { serializeConfined, useOutside } from './requests/outside.ts';
import { problemSamples, vary } from './requests/problems.ts';
import { findUnlimited } from './requests/unlimited.ts';
import { confidential } from './requests/vocabulary.ts';
import { watchProduct } from './requests/watched.ts';
import { mangleWorkbook } from './requests/workbooks.ts';

const seeds = process.env.FIELDWRIGHT_SEED?.split(',').map(Number) ?? (isLong ? [1, 2, 3] : [1]);
const rounds = isLong ? 6 : 1;
const variations = isLong ? 300 : 2;

/** Variations that were all refused, or all harmless, would prove little. */
function expectMixed(noun: string, accepted: number) {
  if (!isLong) return;
  console.log(`${accepted} of ${variations} ${noun} were accepted`);
  expect(accepted).toBeGreaterThan(0);
  expect(accepted).toBeLessThan(variations);
}

const outside = useOutside();

describe.each(seeds)('with seed %i', (seed) => {
  const { product, send, settle } = watchProduct();
  let contract: Contract, made, callers;

  beforeAll(async () => {
    contract = new Contract(await product.get('/openapi.json'));
    made = await plantNeighbours(product);
    callers = await northerners(product);
    await samples.getScenario.prepare(product);
    await settle();
  });

  test('every string, list and map that can be sent has a stated limit', () => {
    const contracts = [contract, ...problemSamples.map((sample) => sample.contract)];
    expect(contracts.flatMap(findUnlimited)).toEqual([]);
  });

  /** Makes a call, and fails the test if the reply is at fault. Says whether it was accepted. */
  async function attempt(operation, call: Call, told = call.body?.toString().slice(0, 1000)) {
    const reply = await send(call);
    const fault = judge(contract, operation, reply);
    const story = `${call.method} ${call.target} ${told ?? ''}`;
    expect.soft(fault, `${story}\n${reply.status} ${reply.text.slice(0, 500)}\n`).toBeUndefined();
    if (reply.written.includes('active-run')) await settle();
    return reply.status < 300;
  }

  function upload(operationId: string, query: string, body: string | Buffer, told: string) {
    const operation = contract.operations.find((each) => each.operationId === operationId);
    const call = { method: 'POST', target: `${operation.path}?${query}`, headers: {}, body };
    return attempt(operation, call, told);
  }

  test.each(problemSamples)(
    'no variation of $name makes solving fail',
    async ({ problem: original, schema, contract: own }) => {
      const dice = new Dice(seed);
      const generator = new Generator(own, dice);
      let [problem, solved] = [original, 0];
      for (let count = 1; count <= variations; count++) {
        const varied = vary(problem, schema, generator, dice);
        const body = serializeConfined(varied, outside.url);
        // What is accepted is varied further, so that odd values come to meet each other.
        if (await upload('solveProblem', 'seconds=0.01', body, body.slice(0, 20_000))) {
          [problem, solved] = [varied, solved + 1];
        }
        if (count % 50 === 0) problem = original;
      }
      expectMixed('problems', solved);
    },
    900_000,
  );

  test('no damaged workbook makes an import fail, or write a part', async () => {
    await product.put('/territories/denver', { name: 'Denver', timeZone: 'America/Denver' });
    await product.put('/territories/boulder', { name: 'Boulder', timeZone: 'America/Denver' });
    const dice = new Dice(seed);
    let imported = 0;
    for (let count = 1; count <= variations; count++) {
      if (await upload('importAppointments', '', mangleWorkbook(dice), `#${count}`)) imported++;
    }
    expectMixed('workbooks', imported);
  }, 900_000);

  test('no WebSocket message fails, goes unanswered or ends the connection', async () => {
    const dice = new Dice(seed);
    const client = await listen(await ticketFor(product));
    const subscription = { type: 'subscribe', territoryId: 'north', cursor: 'latest' };
    const { nextCursor } = await client.ask(subscription);
    const answers = ['subscribed', 'unsubscribed', 'pong'];
    const refusals = ['MALFORMED_JSON', 'VALIDATION_FAILED', 'NOT_FOUND', 'CURSOR_EXPIRED'];
    let accepted = 0;
    for (let count = 0; count < variations; count++) {
      const message = mangleMessage(nextCursor, dice);
      const { type, code } = await client.ask(message);
      expect.soft([...answers, ...refusals], message.slice(0, 1000)).toContain(code ?? type);
      if (!code) accepted++;
    }
    expect(client.socket.readyState).toBe(client.socket.OPEN);
    expect(Math.max(...client.sizes)).toBeLessThan(32 * 1024);
    client.socket.close();
    await client.closed;
    await settle();
    expect(product.readLog()).not.toContain('"level":"ERROR"');
    expectMixed('messages', accepted);
  }, 900_000);

  test('no call fails, writes when refused, or strays from the document', async () => {
    const dice = new Dice(seed);
    const composer = new Composer(contract, dice, { made, outsideUrl: outside.url });
    const accepted = [];
    let calls = 0;
    for (let round = 0; round < rounds; round++) {
      for (const operation of contract.operations) {
        const { operationId } = operation;
        for (const isMangled of [false, true]) {
          const call = composer.compose(operation, isMangled);
          // A role that is held for some territories takes other paths than an admin does.
          const roles = samples[operationId]?.who ?? [];
          const role = roles.length > 0 && dice.chance(0.5) ? dice.pick(roles) : 'admin';
          const headers = { ...call.headers, ...callers[role] };
          const told = `as ${role} ${call.body?.toString().slice(0, 1000) ?? ''}`;
          calls++;
          if (await attempt(operation, { ...call, headers }, told)) {
            accepted.push({ operationId, role });
          }
          if (operationId === 'pauseWriting') await product.ok('DELETE', '/backup/pause');
        }
      }
    }
    const reached = new Set(accepted.map(({ operationId }) => operationId)).size;
    const ofLimitedRoles = accepted.filter(({ role }) => role !== 'admin').length;
    if (isLong) console.log({ seed, calls, accepted: accepted.length, reached, ofLimitedRoles });
    // Calls that were all refused at the door would prove little.
    expect(reached).toBeGreaterThan(contract.operations.length / 2);
    expect(ofLimitedRoles).toBeGreaterThan(10);
  }, 900_000);

  test('the logs hold no secret or customer detail of those calls', async () => {
    const logs = product.readLog();
    expect(logs).toContain(made.runId);
    expect(logs).not.toContain(confidential);
    expect(logs).not.toContain(adminKey);
  });
});

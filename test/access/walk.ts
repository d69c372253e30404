import { markers } from './neighbours.ts';
import { samples, type Sample } from './route-samples.ts';

const builtInRoles = ['dispatcher', 'booking-agent', 'viewer', 'technician'];

/** Routes that concern no territory need no sample: who may call them follows from their access. */
function whoHolds(access: string): string[] | undefined {
  if (access === 'public') return [...builtInRoles, 'nobody'];
  if (access === 'signedIn') return builtInRoles;
  if (access === 'setup.read') return ['dispatcher', 'booking-agent', 'viewer'];
  return /^(admin$|(users|keys|roles|audit)\.)/.test(access) ? [] : undefined;
}

function byRule(path: string, access: string): Sample | undefined {
  const who = whoHolds(access);
  return (
    who && { who, anyTerritory: true, isBlank: true, call: () => [path.replace(/\{\w+\}/g, 'x')] }
  );
}

/** With whatever is encoded in it spelled out, as cursors, tokens and ids of jeopardy are. */
function spelledOut(text: string): string {
  const encoded = text.match(/[\w-]{12,}/g) ?? [];
  return [text, ...encoded.map((each) => Buffer.from(each, 'base64url').toString())].join(' ');
}

/** Whether a reply holds a marker, other than by repeating what was sent. */
function leaks(reply: string, sent: string, marker: string): boolean {
  const given = new Set(spelledOut(sent).match(/[\w-]+/g));
  const words = spelledOut(reply).match(/[\w-]+/g) ?? [];
  return words.some((word) => word.includes(marker) && !given.has(word));
}

function isLetIn({ who, anyTerritory }: Sample, name: string): boolean {
  if (name === 'outsider') return anyTerritory === true && who.includes('dispatcher');
  return name === 'admin' || who.includes(name);
}

function isExpected(sample: Sample, name: string, status: number): boolean {
  if (!isLetIn(sample, name))
    return status === (name === 'nobody' ? 401 : (sample.refusals?.[name] ?? 403));
  if (sample.isBlank) return status < 500 && status !== 401 && status !== 403;
  return sample.status ? status === sample.status : status < 300;
}

/**
 * Calls one operation as each caller, and says what is wrong. A caller is a role's name, "nobody",
 * or "outsider", who is the south's dispatcher.
 */
export async function walk(product, made, callers, { method, path, operation }): Promise<string[]> {
  const sample = samples[operation.operationId] ?? byRule(path, operation['x-access']);
  if (!sample) return ['There is no expectation. Add a sample call to route-samples.ts.'];
  const faults = [];

  async function callAs(name: string, prepared) {
    const [target, content] = sample.call(made, prepared);
    const body = typeof content === 'string' ? content : JSON.stringify(content);
    const reply = await fetch(product.runtime.url + target, {
      method,
      headers: callers[name],
      body,
    });
    const text = [await reply.text(), ...reply.headers.values()].join(' ');
    if (!isExpected(sample, name, reply.status))
      faults.push(`${name} got ${reply.status}: ${text}`);
    const marker = name === 'outsider' ? markers.north : markers.south;
    if (name !== 'admin' && leaks(text, `${target} ${body}`, marker)) {
      faults.push(`${name} was shown "${marker}": ${text}`);
    }
  }

  const names = Object.keys(callers);
  const allowed = names.filter((name) => isLetIn(sample, name));
  const first = await sample.prepare?.(product);
  await Promise.all(
    names.filter((name) => !allowed.includes(name)).map((name) => callAs(name, first)),
  );
  for (const [turn, name] of allowed.entries()) {
    await callAs(name, turn === 0 ? first : await sample.prepare?.(product));
  }
  return faults;
}

import { launchChromium } from './chromium.ts';

// A new window costs a process and a compile of the console, so tests hand theirs on, emptied.

/** Of the console's origin, and with no script. */
const BLANK = '/health';

/** Fewer processes, and no optimizing of scripts that live for one test. */
const FRUGAL = [
  '--in-process-gpu',
  '--enable-features=NetworkServiceInProcess2',
  '--js-flags=--no-opt --no-maglev',
];

let browser;
const spares = [];

/** A window that shares no storage with any other that is on loan. */
export async function borrowWindow(origin, options = {}) {
  const kind = JSON.stringify([origin, options]);
  const index = spares.findIndex((spare) => spare.kind === kind);
  const { page, faults } =
    index < 0 ? await newWindow(origin, options) : spares.splice(index, 1)[0];
  return {
    page,
    /** Gives what went wrong in the window. */
    async giveBack() {
      await empty(page);
      spares.push({ kind, page, faults });
      return faults.splice(0);
    },
  };
}

async function newWindow(origin, options) {
  browser ??= launchChromium(FRUGAL);
  const context = await (
    await browser
  ).newContext({
    baseURL: origin,
    viewport: { width: 1440, height: 900 },
    locale: 'en-GB',
    timezoneId: 'UTC',
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(30_000);
  const faults = [];
  context.on('requestfailed', (request) => {
    const isBlocked = request.failure().errorText === 'net::ERR_NAME_NOT_RESOLVED';
    if (isBlocked) faults.push(`Asked for ${request.url()}`);
  });
  const page = await context.newPage();
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  await page.goto(BLANK);
  return { page, faults };
}

async function empty(page) {
  await page.goto(BLANK);
  await page.unrouteAll();
  await page.evaluate(() => localStorage.clear());
  await page.mouse.up();
  await page.mouse.move(0, 0);
}

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

// The headless shell is Chromium without its own windows, and opens a page for far less work.
const COMMANDS = [
  'chromium-headless-shell',
  'chrome-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'chrome',
];

const folders = (process.env.PATH ?? '').split(delimiter);

export const chromiumPath =
  process.env.FIELDWRIGHT_CHROMIUM ||
  COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command))).find((path) =>
    existsSync(path),
  );

export function launchChromium(moreArguments = []) {
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      // No other host can be reached, by name or by address.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ...moreArguments,
    ],
  });
}

/** Runs once, before all tests. Without a browser it warns at their start and end, or fails in CI. */
export function setup() {
  if (chromiumPath) return undefined;
  const cause = 'No Chromium is on PATH, and FIELDWRIGHT_CHROMIUM does not name one.';
  if (process.env.FIELDWRIGHT_REQUIRE_BROWSER) throw new Error(cause);
  const warn = () => console.warn(`\nThe console's browser tests are SKIPPED. ${cause}\n`);
  warn();
  return warn;
}

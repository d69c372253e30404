import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterEach, beforeEach, expect } from 'vitest';
import { chromiumPath } from './chromium.ts';
import { adminKey } from './product.ts';
import { borrowWindow } from './windows.ts';

const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/**
 * Chromium for one test file. A test fails if its pages throw, break the Content-Security-Policy,
 * or ask anything of another host. Such requests are stopped before they leave.
 */
export function useBrowser(product) {
  const windows = [];
  beforeEach(({ skip }) => skip(!chromiumPath, 'There is no Chromium'));
  afterEach(async () => {
    const faults = await Promise.all(windows.splice(0).map((window) => window.giveBack()));
    assert.deepStrictEqual(faults.flat(), []);
  });

  /** Opens a view, signed in with `key`, or not at all if that is null. */
  return async function open(path, { key = adminKey, ...options } = {}) {
    const window = await borrowWindow(product.runtime.url, options);
    windows.push(window);
    if (key) {
      await window.page.evaluate(
        (access) => localStorage.setItem('fieldwright.credentials', JSON.stringify({ access })),
        key,
      );
    }
    await window.page.goto(path);
    return window.page;
  };
}

/** Waits until the locator shows the text, or without one until it is visible. */
export async function expectShown(locator, text?) {
  await (text === undefined ? locator : locator.filter({ hasText: text })).first().waitFor();
}

/** axe finds nothing serious on the page as it stands, in light or in dark. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe);
  const passes = [{ colorScheme: 'dark', runOnly: ['color-contrast'] }, { colorScheme: 'light' }];
  for (const { colorScheme, runOnly } of passes) {
    await page.emulateMedia({ colorScheme });
    const violations = await page.evaluate(
      async (options) => (await window.axe.run(options)).violations,
      { resultTypes: ['violations'], ...(runOnly && { runOnly }) },
    );
    const serious = violations
      .filter(({ impact }) => ['serious', 'critical'].includes(impact))
      .flatMap(({ id, nodes }) => nodes.map((node) => `${colorScheme} ${id}: ${node.html}`));
    expect(serious).toEqual([]);
  }
}

import { expect, test } from './harness.ts';

const TOGGLE = { name: 'toggle.kiss2', text: '.i 1\n.o 1\n1 a b 1\n0 a a 0\n- b a 0\n' };

test('a reload keeps working, even without the token in the address', async ({ app, page }) => {
  await app.openWith([TOGGLE]);
  await page.evaluate(() => history.replaceState(null, '', '/'));
  await page.reload();
  await expect(page.getByText('toggle').first()).toBeVisible();
});

test('an open page follows a restarted server once it has the new address', async ({ app, page }) => {
  const { project } = await app.openWith([TOGGLE]);
  await page.evaluate(() => (window.samePage = true));
  await app.restart({ kill: true, keepPage: true });
  await app.call('machine.create', { project, name: 'newcomer', format: 'kiss2', text: TOGGLE.text });
  await expect(page.getByText('newcomer').first()).toBeVisible();
  expect(await page.evaluate(() => window.samePage)).toBe(true);
});

test('the policy stops an inline script, and the harness notices', async ({ app, page }) => {
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' })),
  );
  await expect.poll(() => app.faults.join()).toContain('policy violation: script-src');
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  app.faults.length = 0;
});

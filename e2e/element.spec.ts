import { startHost } from './host.ts';
import { button, expect, expectAccessible, expectScreen, region, test } from './support.ts';

const POST = (site, attributes) => `<!doctype html><html lang="en"><title>Post</title>
<style>.dark { background: #111; color: #eee }</style>
<script type="module" src="${site.url('element.js')}"></script>
<main><h1>Post</h1><shellscope-snippet ${attributes}><pre>seq 12; echo {1..3}</pre></shellscope-snippet></main>`;

async function openPost(page, attributes = '') {
  const [site, blog] = await Promise.all([startHost(), startHost()]);
  blog.files.set('/post', { type: 'text/html', body: POST(site, attributes) });
  await page.goto(blog.url('/post'));
  return page.frameLocator('iframe');
}

test("an example grows to fit its output, and follows the page's colours", async ({ page }) => {
  const frame = await openPost(page);
  await expectAccessible(page);
  await button(page, 'Run').click();
  await expectScreen(frame, /^1\n2\n.*\n12\n1 2 3\n/ms);
  await expect(region(frame, 'Terminal')).toBeInViewport({ ratio: 1 });
  await expect(frame.locator('html')).toHaveAttribute('data-theme', 'light');
  await page.evaluate(() => document.body.classList.add('dark'));
  await expect(frame.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expectAccessible(page);
});

test('an example has the panes that it names', async ({ page }) => {
  const frame = await openPost(page, 'panes="editor expansion"');
  await button(page, 'Run').click();
  await expect(region(frame, 'Expansion')).toContainText('{1..3} makes three words');
  await expect(region(frame, 'Terminal')).toHaveCount(0);
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });
  test('an example is its text', async ({ page }) => {
    await openPost(page);
    await expect(page.locator('pre')).toBeVisible();
    await expect(button(page, 'Run')).toHaveCount(0);
  });
});

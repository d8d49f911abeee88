import { expect, focusMonaco, openScript, test } from './support.ts';

test('the editor explains an operator, and completes variables and commands', async ({ page }) => {
  await openScript(page, 'pathname=a/b; greet() { :; }\n: é "${pathname##*/}"\n');
  await focusMonaco(page);
  const lines = page.locator('.monaco-editor .view-line');
  const operator = await lines.filter({ hasText: '##' }).evaluate((line) => {
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.textContent.includes('#'));
    const range = document.createRange();
    const at = walker.currentNode.textContent.indexOf('#');
    range.setStart(walker.currentNode, at);
    range.setEnd(walker.currentNode, at + 1);
    return range.getBoundingClientRect().toJSON();
  });
  await page.mouse.move(operator.x + 2, operator.y + operator.height / 2, { steps: 3 });
  const hover = page.locator('.monaco-hover:visible');
  await expect(hover).toContainText('${x##pattern} removes the longest match from the start.');
  await expect(hover).toContainText(/→\sc\.txt/);
  await page.mouse.move(0, 0);

  const suggestions = page.locator('.suggest-widget.visible');
  await page.keyboard.type('gre');
  await expect(suggestions).toContainText('greet');
  await expect(suggestions).toContainText('grep');
  await page.keyboard.type('et "$pathn');
  await expect(suggestions).toContainText('pathname');
  await page.keyboard.press('Tab');
  await expect(lines.filter({ hasText: /^greet\s"\$pathname/ })).toBeVisible();
});

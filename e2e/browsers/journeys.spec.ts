import { iframe } from '../../src/ui/share/formats.ts';
import { startHost } from '../host.ts';
import { scriptLink } from '../support.ts';
import { test as base, expect } from './support.ts';

const SCREEN = '.xterm-rows > div';
const pane = (label) => `[aria-label="${label}"]`;
const textOf = (selector) =>
  `[...document.querySelectorAll('${selector}')].map((part) => part.textContent).join('\\n')`;
const tidy = (text) => text.replaceAll('\u00a0', ' ').replace(/ +$/gm, '').trimEnd();

function asUser(tab, site) {
  const shown = async (selector) => tidy(await tab.evaluate(textOf(selector)));
  const sees = (selector, pattern) => expect.poll(() => shown(selector), { intervals: [100] }).toMatch(pattern);
  const visit = async (address) => {
    // Or only the fragment would change.
    await tab.goto('about:blank');
    await tab.goto(new URL(address, site).href);
  };
  const clickEditor = () => tab.click('//*[contains(@class, "view-lines")]');
  return {
    shown,
    sees,
    visit,
    clickEditor,
    opens: (script) => visit(scriptLink(script)),
    seesScreen: (pattern) => sees(SCREEN, pattern),
    clickTerminal: () => tab.click('//*[@class="screen"]'),
    button: (name) => tab.click(`//*[self::button or self::a][@aria-label="${name}" or normalize-space()="${name}"]`),
    async append(text) {
      await clickEditor();
      await tab.press('Control', 'End');
      await tab.type(text);
    },
  };
}

const test = base.extend({ user: ({ tab, baseURL }, use) => use(asUser(tab, baseURL)) });

for (const [name, script, screen] of [
  ['a link runs', 'echo "n$((6*7))"', /\nn42\n/],
  ["a tool's own errors stay its own", 'rm -f absent; touch a; cp a b; echo "status $?"', /sh\nstatus 0\n/],
  ['jq loads', `echo '{"a":[1,2,3]}' | jq '.a | add * 7'`, /\n42\n/],
  ['bc loads', "echo 'scale=2; 7/2' | bc", /\n3\.50\n/],
  ['deep recursion ends', 'f() { (($1)) || { echo bottom; return; }; f $(($1 - 1)); }; f 1000', /\nbottom\n/],
  ['endless recursion meets its limit', 'f() { f; }; f', /function depth limit of 10000 exceeded/],
]) {
  test(name, async ({ user }) => {
    await user.opens(script);
    await user.seesScreen(screen);
  });
}

test('the terminal gives a script its input, and then a prompt', async ({ tab, user }) => {
  await user.opens('read -rp "Name? " who; echo "hi ${who^^}"');
  await user.seesScreen(/Name\?/);
  await user.clickTerminal();
  await tab.type('ann\n');
  await user.seesScreen(/hi ANN\n.*\$$/s);
  await tab.type('echo $who-$who\n');
  await user.seesScreen(/\nann-ann\n/);
});

test('an edit runs', async ({ tab, user }) => {
  await user.opens('a=5');
  await user.append('; echo "got $((a*a))"');
  await tab.press('Control', 'Enter');
  await user.seesScreen(/\ngot 25\n/);
});

test('Ctrl+C ends a busy loop', async ({ tab, user }) => {
  await user.opens('echo go; while :; do :; done');
  await user.seesScreen(/\ngo/);
  await user.clickTerminal();
  await tab.press('Control', 'c');
  await user.seesScreen(/\^C\nexit 130/);
});

test('stepping goes back and forth', async ({ tab, user }) => {
  await user.opens('v=early$((1+1))\nv=late$((2+2))');
  await user.sees(pane('Variables'), /late4/);
  await user.button('Back');
  await user.sees(pane('Variables'), /early2/);
  await tab.press('F8');
  await user.sees(pane('Variables'), /late4/);
});

test('a shared link repeats the run', async ({ tab, user }) => {
  await user.opens('echo "roll:$RANDOM:$RANDOM;"');
  await user.seesScreen(/roll:\d+:\d+;/);
  const [roll] = (await user.shown(SCREEN)).match(/roll:\d+:\d+;/);
  await user.append('; echo last9');
  await user.button('Share');
  await user.button('Copy Link');
  await user.sees('dialog', /Copied/);
  await user.visit(await tab.evaluate('document.querySelector("input[aria-label=Link]").value'));
  await user.seesScreen(`${roll}\nlast9`);
});

test('a draft survives a reload', async ({ tab, user }) => {
  await user.opens('echo first');
  await user.append('; echo kept7');
  await user.sees('.view-lines', /kept7/);
  await tab.reload();
  await user.seesScreen(/\nfirst\nkept7\n/);
});

test('after a second Run there is still one shell', async ({ tab, user }) => {
  await user.opens('echo "one $RANDOM" | cat');
  await user.seesScreen(/\none \d+\nexit 0.*\n\S+$/);
  await user.clickTerminal();
  await tab.type('stale');
  await user.seesScreen(/stale$/);
  await tab.press('Control', 'Enter');
  await user.seesScreen(/\nexit 0.*\n\S+$/);
  await user.clickTerminal();
  await tab.type('echo two\n');
  await user.seesScreen(/^\S+ bash main.sh\none \d+\nexit 0.*\n\S+ echo two\ntwo\n\S+$/);
});

test('a lesson is answered and its exercise passed', async ({ tab, user }) => {
  await user.visit('#lesson=quoting');
  await user.button('<annual report><><><$title>');
  await user.sees(pane('Lesson'), /Not quite/);
  await user.button('Try the exercise');
  await user.sees(pane('Lesson'), /Title: annual report/);
  await user.clickEditor();
  await tab.press('Control', 'a');
  await tab.type('[ "$1" ] && echo "Title: $1" || echo no title');
  await user.button('Check');
  await user.sees(pane('Lesson'), /Passed/);
});

const FRAGMENT = `#script=${encodeURIComponent("echo 21 | jq '. * 2'")}`;
const asShared = (site) => iframe(site, FRAGMENT, { panes: undefined, theme: '' });

for (const [name, frameOf, sendsPolicy] of [
  ['as Share writes it', asShared, true],
  ['from a host that sends no policy', asShared, false],
  ['with allow-same-origin', (site) => asShared(site).replace('allow-scripts', '$& allow-same-origin'), true],
]) {
  test(`an embed runs, and can reach no other origin: ${name}`, async ({ tab, user }) => {
    const [site, course] = await Promise.all([startHost({ sendsPolicy }), startHost()]);
    course.files.set('/lesson', { type: 'text/html', body: frameOf(site.url('')) });
    await user.visit(course.url('/lesson'));
    // A frame that is still loading may give an error instead.
    await expect(async () => expect(tidy(await tab.evaluateInFrame(textOf(SCREEN)))).toMatch(/\n42\n/)).toPass();
    const loads = (host) =>
      tab.evaluateInFrame(`new Promise((resolve) => Object.assign(new Image(), {
        onload: () => resolve(true), onerror: () => resolve(false), src: '${host.url('icon.svg')}',
      }))`);
    expect([await loads(site), await loads(course)]).toEqual([true, false]);
    for (const host of [site, course]) host.stop();
  });
}

test('30 examples in a page of another origin cost under 10 kB until one is run', async ({ tab, user }) => {
  const [site, blog] = await Promise.all([startHost(), startHost()]);
  const example = (n) =>
    `<shellscope-snippet args="${n}" stdin="in"><pre>read -r x; echo "$x &lt;$(($1 * 7))>"</pre></shellscope-snippet>`;
  const examples = Array.from({ length: 30 }, (_, index) => example(index + 1)).join('');
  const body = `<!doctype html><script type="module" src="${site.url('element.js')}"></script>${examples}`;
  blog.files.set('/post', { type: 'text/html', body });
  await user.visit(blog.url('/post'));
  const parts = (selector) =>
    `[...document.querySelectorAll('shellscope-snippet')].map((host) => host.shadowRoot?.querySelector('${selector}'))`;
  await expect.poll(() => tab.evaluate(`${parts('button')}.filter(Boolean).length`)).toBe(30);
  expect(site.bytesSent()).toBeGreaterThan(0);
  expect(site.bytesSent()).toBeLessThan(10_000);

  await tab.evaluate(`${parts('button')}[5].click()`);
  await expect(async () => expect(tidy(await tab.evaluateInFrame(textOf(SCREEN)))).toMatch(/in <42>/)).toPass();
  const spare = 'innerHeight - document.querySelector(".app").offsetHeight';
  await expect.poll(async () => Math.abs(await tab.evaluateInFrame(spare))).toBeLessThan(3);
  expect(await tab.evaluateInFrame('origin')).toBe('null');
  for (const host of [site, blog]) host.stop();
});

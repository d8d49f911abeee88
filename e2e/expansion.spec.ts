import type { Locator, Page } from '@playwright/test';
import { button, expect, expectAccessible, focusMonaco, openScript, region, test } from './support.ts';

const pane = (page: Page) => region(page, 'Expansion');
const stage = (page: Page, name: string) => pane(page).locator(`[data-stage=${name}]`);
const words = (row: Locator) => row.locator('.word .pieces');
/** What stands beside a label in an explanation. */
const fact = (card: Locator, label: string) =>
  card.locator(`dt:text-is("${label}") + dd, dt:has(code:text-is("${label}")) + dd`);

/** Opens a word as it was written, and gives its explanation. */
async function lookInside(page: Page, written: string) {
  await stage(page, 'written').getByRole('button').filter({ hasText: written }).first().click();
  return stage(page, 'written').locator('.explanation').first();
}

test('each stage has its words and its reason, and idle stages are folded away', async ({ page }) => {
  await openScript(page, 'touch a.log b.log\nx="old *.log" e=\necho {1,2} ~ "a b" $x $e $((1+2))');
  await expect(words(stage(page, 'written'))).toHaveText(['echo', '{1,2}', '~', '"a b"', '$x', '$e', '$((1+2))']);
  await expect(stage(page, 'brace')).toContainText('{1,2} makes two words');
  await expect(words(stage(page, 'tilde')).nth(3)).toHaveText('/home/user');
  await expect(words(stage(page, 'parameters')).nth(5)).toHaveText('old *.log');
  await expect(words(stage(page, 'substitution')).last()).toHaveText('3');
  await expect(stage(page, 'splitting')).toContainText('IFS cuts at each space');
  await expect(stage(page, 'splitting').locator('.vanished')).toHaveCount(1);
  await expect(stage(page, 'files')).toContainText('*.log matches two files: a.log and b.log');
  await expect(words(stage(page, 'result'))).toHaveText([
    'echo',
    '1',
    '2',
    '/home/user',
    'a b',
    'old',
    'a.log',
    'b.log',
    '3',
  ]);
  await expect(stage(page, 'result').locator('.word-label').last()).toHaveText('8');
  await expect(stage(page, 'written').locator('.quoted.literal [data-mark="·"]')).toHaveCount(1);

  await focusMonaco(page);
  await stage(page, 'written').locator('.piece', { hasText: '$x' }).hover();
  await expect(stage(page, 'result').locator('.lit')).toHaveText(['old', 'a.log', 'b.log']);
  await expect(region(page, 'Editor').locator('.lit-source')).toBeVisible();
  await expectAccessible(page);

  await button(page, 'First').click();
  await expect(pane(page).locator('.stage')).toHaveCount(2);
  await pane(page).getByRole('checkbox', { name: 'Show stages that changed nothing' }).check();
  await expect(pane(page).locator('.stage')).toHaveCount(9);
});

test('it says why nothing was split', async ({ page }) => {
  await openScript(page, 'x="a b"\necho "$x"\ny=$x\n[[ -n $x ]]');
  for (const reason of ['inside [[ ]]', 'in an assignment', '$x is quoted']) {
    await expect(stage(page, 'splitting')).toContainText(reason);
    await button(page, 'Back').click();
  }
});

test('an operator opens to its value, its pattern and what it matched', async ({ page }) => {
  await openScript(
    page,
    'p=/usr/lib/a.gz e=\necho ${p##*/} ${p%.*} ${p/lib/bin} ${p:1:3} ${p^^} ${p@Q} ${e:-d} ${e-d}',
  );
  let card = await lookInside(page, '${p##*/}');
  await expect(fact(card, 'Value').locator('del')).toHaveText('/usr/lib/');
  await expect(fact(card, 'Pattern')).toHaveText('*/');
  await expect(fact(card, 'Result')).toHaveText('a.gz');
  await expect(fact(await lookInside(page, '${p%.*}'), 'Value').locator('del')).toHaveText('.gz');
  card = await lookInside(page, '${p/lib/bin}');
  await expect(fact(card, 'Value').locator('del')).toHaveText('lib');
  await expect(fact(card, 'Replacement')).toHaveText('bin');
  await expect(fact(await lookInside(page, '${p:1:3}'), 'Value').locator('mark')).toHaveText('usr');
  await expect(fact(await lookInside(page, '${p^^}'), 'Result')).toHaveText('/USR/LIB/A.GZ');
  await expect(fact(await lookInside(page, '${p@Q}'), 'Result')).toHaveText("'/usr/lib/a.gz'");
  await expect(await lookInside(page, '${e:-d}')).toContainText('counts as missing, so the default is used');
  await expect(await lookInside(page, '${e-d}')).toContainText(
    'only asks whether it is set, so the default is not used',
  );
});

test('names, lists, arithmetic and substitutions open too', async ({ page }) => {
  await openScript(
    page,
    'c=teal a=("x y" z) n=m+1 m=2\nf() { local -n b=c; local r=b\n  echo "${!r}" "${a[@]}" "${a[*]}" ${a[@]} $a $((n * 2)) "$(echo hi; echo)"; }\nf',
  );
  await button(page, 'Last').click();
  await button(page, 'Back').click();
  await expect((await lookInside(page, '${!r}')).locator('.cell')).toHaveText([
    'r in fb',
    'b in fc',
    'c in Globalteal',
  ]);
  await expect(fact(await lookInside(page, '"${a[@]}"'), '[0]').locator('mark')).toHaveText(['x y']);
  await expect(fact(await lookInside(page, '"${a[*]}"'), 'One word').locator('mark')).toHaveText('x y z');
  await stage(page, 'written').getByRole('button').nth(3).click();
  await expect(fact(pane(page), '[0]').locator('mark')).toHaveText(['x', 'y']);
  await expect(await lookInside(page, '$a')).toContainText('it means only element 0');
  const sum = await lookInside(page, '$((n * 2))');
  await expect(fact(sum, 'n').locator('.runs')).toHaveText(['m+1', '3']);
  await expect(fact(sum, 'Result')).toHaveText('6');
  const substitution = await lookInside(page, '$(echo hi');
  await expect(substitution.locator('del [data-mark="↵"]')).toHaveCount(2);
  await expectAccessible(page);
  await substitution.getByRole('button', { name: 'echo hi' }).click();
  await expect(region(page, 'Variables')).toContainText('Inside a $( ) subshell');
});

test('eval shows its string, and then the second round', async ({ page }) => {
  await openScript(page, 'n=v v="a b"\neval "echo \\$$n"');
  await expect(pane(page)).toContainText('Second round: this command was read from the string');
  await button(page, 'Back').click();
  await expect(fact(pane(page), 'String')).toHaveText('echo $v');
  await expect(words(pane(page).locator('.second-round [data-stage=result]'))).toHaveText(['echo', 'a', 'b']);
});

test('commands that cut or match text are explained', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openScript(
    page,
    `IFS=, read -r a b <<< "x,y,z"
mapfile -t lines <<< $'p\\nq'
[[ due-2026 =~ ([a-z]+)-([0-9]+) ]]
case a.txt in *.sh) ;; *.txt) ;; esac
[[ $a == x* ]]
list+=("$b" c)
cat > out <<END
hello $a
END`,
  );
  const next = () => button(page, 'Step').click();
  await button(page, 'First').click();
  await expect(fact(pane(page), 'Line').locator('mark')).toHaveText(['x', 'y,z']);
  await expect(fact(pane(page), 'Line').locator('.cut')).toHaveText(',');
  await expect(pane(page)).toContainText('b is the last name, so it gets all the rest');
  await expectAccessible(page);
  await next();
  await expect(pane(page).locator('.cell')).toHaveText(['lines[0]p', 'lines[1]q']);
  await next();
  await expect(pane(page).locator('.explanation mark')).toHaveText(['due-2026', 'due', '2026']);
  await next();
  await expect(pane(page)).toContainText('*.txt is the first pattern that matches');
  await next();
  await expect(pane(page)).toContainText('x matches the pattern x*');
  await next();
  await expect(pane(page)).toContainText('Two elements are put into list');
  await next();
  await expect(pane(page)).toContainText('Standard output goes to out, which is made for it');
  await expect(words(stage(page, 'result')).last()).toHaveText('hello x\n');
});

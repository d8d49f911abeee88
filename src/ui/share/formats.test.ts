import { Unzip, UnzipInflate } from 'fflate';
import { expect, test } from 'vitest';
import { scriptSnippet } from '../../snippet/snippet.ts';
import { archive, iframe, markdown } from './formats.ts';

test('Markdown has the script, its output and the link', () => {
  expect(markdown(scriptSnippet('echo hi\n'), 'hi', 'https://a.example/#v1')).toBe(
    '```bash\necho hi\n```\n\nOutput:\n\n```text\nhi\n```\n\n[Step through it in Shellscope](https://a.example/#v1)\n',
  );
});

test('backticks cannot end a block or a span early', () => {
  const text = markdown({ ...scriptSnippet('# ```\n'), args: '`date`' }, '', '');
  expect(text).toContain('````bash\n# ```\n````\n\nOutput of `` bash main.sh `date` ``: none.');
});

test('the frame has the chosen panes and theme', () => {
  expect(iframe('https://a.example/', '#v1', { panes: ['editor', 'terminal'], theme: 'dark' })).toContain(
    'src="https://a.example/?embed&amp;panes=editor,terminal&amp;theme=dark#v1"',
  );
});

test('the archive has every file, and the input beside them', () => {
  const names = ['main.sh', '__proto__', 'lib/é.txt', 'stdin.txt'];
  const found = [];
  const unzip = new Unzip((file) => {
    file.ondata = (_, data) => data.length > 0 && found.push([file.name, Buffer.from(data).toString()]);
    file.start();
  });
  unzip.register(UnzipInflate);
  const files = names.map((name) => ({ name, content: `${name}\r\n` }));
  unzip.push(Buffer.concat(archive({ files, args: 'a b', stdin: 'in' })), true);
  expect(found).toEqual([
    ...names.map((name) => [name, `${name}\r\n`]),
    ['arguments.txt', 'a b\n'],
    ['_stdin.txt', 'in'],
  ]);
});

test('Markdown names the shell, and the title and notes stay text', () => {
  const notes = [{ file: 'main.sh', line: 2, visit: 3, text: '<b>[a](b)\n# `$x *`' }];
  const text = markdown(
    { files: [{ name: 'main.sh', content: ':' }], args: 'a', stdin: '', shell: 'dash', title: '*T*', notes },
    '',
    'x',
  );
  expect(text).toContain('### \\*T\\*');
  expect(text).toContain('Output of `sh main.sh a` in dash: none.');
  expect(text).toContain('1. On line 2, visit 3: \\<b\\>\\[a\\](b) \\# `$x *`');
});

import { expect, test } from 'vitest';
import { run } from '../../index.ts';

test.each([
  ['yes | sort', 'array size'],
  ['cut -c1 /dev/zero', 'string size'],
  ['yes | tac', 'string size'],
  ['yes | head -c -1G', 'string size'],
  ['shuf -i 1-100000000000', 'variable memory'],
  ['seq -f %2000000000g 1', 'string size'],
  ["tr a '[b*99999999999]'", 'string size'],
  ['echo ffffffffff: 00 | xxd -r', 'string size'],
  ["head -c 5M /dev/zero | tr '\\0' , | column -ts,", 'array size'],
])(
  '%s passes the %s limit',
  async (script, limit) => {
    const { stderr, status } = await run(script);
    expect(stderr).toContain(`${limit} limit`);
    expect(status).not.toBe(0);
  },
  60_000,
);

test('an option that only the real tool has is refused by name', async () => {
  expect(await run('sort --debug')).toEqual({
    stdout: '',
    stderr: "sort: option '--debug' is not supported in Shellscope\n",
    status: 2,
  });
});

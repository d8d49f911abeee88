import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { checkFileSize, decodeFile, MAX_FILE_SIZE } from './decode-file.ts';

const SCRIPT = '#!/bin/bash\necho "café – 5 €"\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');
const crlf = SCRIPT.replaceAll('\n', '\r\n');

test.each([
  [undefined, Buffer.from(SCRIPT)],
  ['converted UTF-8 with a BOM to plain UTF-8', Buffer.from(`\ufeff${SCRIPT}`)],
  ['converted UTF-16 to UTF-8', utf16(`\ufeff${SCRIPT}`)],
  ['converted UTF-16 to UTF-8', utf16(`\ufeff${SCRIPT}`).swap16()],
  ['converted UTF-16 to UTF-8', utf16(SCRIPT)],
  ['converted UTF-16 to UTF-8', utf16(SCRIPT).swap16()],
  ['converted Windows-1252 to UTF-8', latin1('#!/bin/bash\necho "caf\xe9 \x96 5 \x80"\n')],
  ['converted CRLF line ends to LF', Buffer.from(crlf)],
  ['converted CRLF line ends to LF', Buffer.from(SCRIPT.replace('\n', '\r\n'))],
  ['converted CR line ends to LF', Buffer.from(SCRIPT.replaceAll('\n', '\r'))],
  ['converted UTF-16 to UTF-8 and CRLF line ends to LF', utf16(`\ufeff${crlf}`)],
])('a script is the same text however it was saved: %s', (converted, bytes) => {
  expect(decodeFile(bytes, 'job')).toEqual({ text: SCRIPT, converted });
});

test.each(['', 'x', 'echo no final newline', 'printf "a\rb"\n', 'echo "\x1b[1m\x07\x01\x02\x03"\n'])(
  '%j needs no converting',
  (text) => {
    expect(decodeFile(Buffer.from(text), 'a.sh')).toEqual({ text, converted: undefined });
  },
);

test('data keeps its line ends, unless it is opened as a script', () => {
  expect(decodeFile(Buffer.from('a\r\nb\r\n'), 'a.csv')).toEqual({ text: 'a\r\nb\r\n', converted: undefined });
  expect(decodeFile(utf16('\ufeffa\r\n'), 'a.csv')).toEqual({ text: 'a\r\n', converted: 'converted UTF-16 to UTF-8' });
  expect(decodeFile(Buffer.from('a\r\n'), 'a.txt', 'script').text).toBe('a\n');
});

test.each([
  ['binary', latin1('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0')],
  ['binary', latin1('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')],
  ['binary', gzipSync(SCRIPT)],
  ['binary', gzipSync(SCRIPT.repeat(3)).filter((byte) => byte > 0)],
  ['binary', Buffer.from(`${SCRIPT}\0`)],
  ['binary', Buffer.alloc(64)],
  ['cut short', utf16(`\ufeff${SCRIPT}`).subarray(0, -1)],
  ['UTF-32', latin1('\xff\xfe\0\0e\0\0\0')],
  ['line 3', Buffer.concat([Buffer.from(SCRIPT), latin1('echo \xe9\n')])],
])('refused, with the reason: %s', (reason, bytes) => {
  expect(() => decodeFile(bytes, 'a.sh')).toThrow(reason);
});

test('the size limit is named', () => {
  checkFileSize(MAX_FILE_SIZE);
  expect(() => checkFileSize(MAX_FILE_SIZE + 1)).toThrow('the limit for a file is 2 MB');
});

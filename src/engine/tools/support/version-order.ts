import { type Bytes, compareBytes } from '../../text/bytes.ts';

/** A tilde comes even before the end of the text, and letters before other bytes. */
function weight(char: string | undefined): number {
  if (char === undefined) return 0;
  return char === '~' ? -1 : char.charCodeAt(0) + (/[A-Za-z]/.test(char) ? 0 : 256);
}

/** Compares the texts and the numbers of two versions in turn, as Debian does. */
function compareParts(left: Bytes, right: Bytes): number {
  const [lefts, rights] = [left.split(/(\d+)/), right.split(/(\d+)/)];
  for (let part = 0; part < Math.max(lefts.length, rights.length); part += 2) {
    const [leftText, rightText] = [lefts[part] ?? '', rights[part] ?? ''];
    for (let at = 0; leftText !== rightText; at++) {
      if (leftText[at] !== rightText[at]) return weight(leftText[at]) - weight(rightText[at]);
    }
    const [first = '', second = ''] = [lefts, rights].map((parts) => parts[part + 1]?.replace(/^0+/, ''));
    const order = first.length - second.length || compareBytes(first, second);
    if (order) return order;
  }
  return 0;
}

/** Without extensions such as `.tar.gz`. */
function stem(name: Bytes): Bytes {
  let end = name.length;
  for (let dot = name.lastIndexOf('.'); dot >= 0; dot = dot > 0 ? name.lastIndexOf('.', dot - 1) : -1) {
    if (!/^\.[A-Za-z~][A-Za-z\d~]*$/.test(name.slice(dot, end))) break;
    end = dot;
  }
  return name.slice(0, end);
}

function group(name: Bytes): number {
  return name === '' ? 0 : name === '.' ? 1 : name === '..' ? 2 : name[0] === '.' ? 3 : 4;
}

/** The order of `sort -V` and `ls -v`, in which `a9` comes before `a10`. */
export function compareVersions(left: Bytes, right: Bytes): number {
  return group(left) - group(right) || compareParts(stem(left), stem(right)) || compareParts(left, right);
}

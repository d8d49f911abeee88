import { type ReactNode, useMemo, useState } from 'react';
import { foldRows, type OutputRow, splitAtDifference } from '../../compare/output-rows.ts';
import { type Bytes, decode } from '../../engine/text/bytes.ts';
import { clip, grouped } from '../../views/sentence.ts';
import type { Verdict } from '../../workspace/comparison.ts';
import { SEQUENCES } from '../../workspace/output-lines.ts';
import { Button } from '../components/button.tsx';
import { each } from '../components/each.tsx';
import { Value } from '../components/value.tsx';

const ROWS_AT_ONCE = 14;
const LONGEST_LINE = 400;

/** What draws nothing is marked, since that is so often the difference. */
function ChangedLine({ line, other }: { line: Bytes; other: Bytes | undefined }): ReactNode {
  const [head = '', middle = '', tail = ''] = other === undefined ? [] : splitAtDifference(line, other);
  // Where next to nothing is shared, a mark would only repeat the cell's colour.
  if (other === undefined || (head + tail).length < Math.min(2, line.length, other.length))
    return <Value text={clip(line, LONGEST_LINE)} />;
  const lead = head.length > LONGEST_LINE ? `...${head.slice(-40)}` : head;
  return (
    <>
      {lead && <Value text={lead} />}
      {middle && (
        <mark>
          <Value text={clip(middle, LONGEST_LINE)} />
        </mark>
      )}
      {tail && <Value text={clip(tail, LONGEST_LINE)} />}
    </>
  );
}

function Row({ row: { lines, same } }: { row: OutputRow }): ReactNode {
  return (
    <tr>
      {each(lines, (line, side) => (
        <td className={same ? 'same' : line === undefined ? 'absent' : 'changed'}>
          {same && decode(clip(line?.replace(SEQUENCES, '') ?? '', LONGEST_LINE))}
          {!same && line !== undefined && <ChangedLine line={line} other={lines[1 - side]} />}
        </td>
      ))}
    </tr>
  );
}

function Remark({ children }: { children: ReactNode }): ReactNode {
  return (
    <tr>
      <td colSpan={2} className="comparison-remark">
        {children}
      </td>
    </tr>
  );
}

/** The rows of the table that has a column for each side. */
export function OutputRows({ rows, cut }: Pick<Verdict, 'rows' | 'cut'>): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const shown = useMemo(() => (unfolded ? rows : foldRows(rows)), [rows, unfolded]);
  return (
    <>
      {each(shown.slice(0, most), (row) =>
        typeof row === 'number' ? (
          <Remark>
            <Button variant="link" onClick={() => setUnfolded(true)}>
              Show {grouped(row)} lines that are the same
            </Button>
          </Remark>
        ) : (
          <Row row={row} />
        ),
      )}
      {rows.length === 0 && <Remark>Neither has printed anything.</Remark>}
      {shown.length > most && (
        <Remark>
          <Button variant="link" onClick={() => setMost(most * 5)}>
            Show more lines
          </Button>
        </Remark>
      )}
      {cut && <Remark>The output is long, so only its start is compared.</Remark>}
    </>
  );
}

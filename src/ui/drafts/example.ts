import { scriptSnippet } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { openSnippet } from '../bindings/open-snippet.ts';

const EXAMPLE = scriptSnippet(`# Two items go in. Why do five come out?
touch a.log b.log
name="global"
declare -A size=([a.log]=12 [b.log]=40)

collect() {
  local -n into=$1
  local name="old notes *.log"
  into+=("as is" $name)
}

found=(first)
found[4]=
echo "before: \${#found[@]} items"
collect found
echo "after: \${#found[@]} items"
`);
/** The step of `into+=(...)`, where the answer shows. */
const TELLING_STEP = 10;

/** What a first visit opens. */
export function openExample(workspace: Workspace): void {
  openSnippet(workspace, EXAMPLE);
  workspace.timeline.select(TELLING_STEP);
}

/** A snippet's files in this folder are programs: they can be run, and the folder ends `PATH`. */
export const STAND_IN_FOLDER = 'stand-ins';

/** For a path relative to the home. */
export function isStandIn(path: string): boolean {
  return path.startsWith(`${STAND_IN_FOLDER}/`);
}

/** The file that takes the place of a program which the playground lacks. */
export function standInFor(command: string): { name: string; content: string } {
  const content = `#!/bin/bash
# This stands in for ${command}, which the playground lacks. Its arguments are in "$@".
# Between the two EOF lines, put what the real program would print.
cat <<'EOF'
sample output
EOF
`;
  return { name: `${STAND_IN_FOLDER}/${command}`, content };
}

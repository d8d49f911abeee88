/**
 * Abandons the command line that is running, or with `fatal` a shell that is not interactive. Its message has been
 * printed already, while the command's redirections were still in place.
 */
export class ShellError {
  constructor(
    readonly fatal = false,
    readonly status = 1,
  ) {}
}

/** A builtin that assigns, such as `read` or `declare`, only fails on this. */
export class AssignmentError extends ShellError {}

/** `let`, `(( ))` and `[[ ]]` only fail on this. */
export class ArithmeticError extends ShellError {}

/** Gives whether the assignment worked. */
export function tryAssignment(assignment: () => void): boolean {
  try {
    assignment();
    return true;
  } catch (error) {
    if (error instanceof AssignmentError) return false;
    throw error;
  }
}

/** Ends the command with this message on standard error, and no stack. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status = 2,
  ) {
    super(message);
  }
}

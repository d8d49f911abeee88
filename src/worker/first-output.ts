/** Code that the first output does not need is fetched only once that is on the screen. */
class FirstOutput {
  shown = false;
  #resolve: (() => void) | undefined;
  readonly whenShown = new Promise<void>((resolve) => {
    this.#resolve = resolve;
  });

  markShown(): void {
    this.shown = true;
    this.#resolve?.();
  }
}

export const firstOutput = new FirstOutput();

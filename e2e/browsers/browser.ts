export type Key = 'Control' | 'End' | 'Enter' | 'F8' | 'a' | 'c';

/** The little that the tests ask of a browser, so that Playwright and WebDriver can both give it. */
export interface Browser {
  goto(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** The value of an expression in the page. */
  evaluate(expression: string): Promise<unknown>;
  /** The same, in the page's first frame, which may be in a shadow root. */
  evaluateInFrame(expression: string): Promise<unknown>;
  click(xpath: string): Promise<unknown>;
  type(text: string): Promise<unknown>;
  /** Holds the keys down together. */
  press(...keys: Key[]): Promise<unknown>;
  close(): Promise<unknown>;
}

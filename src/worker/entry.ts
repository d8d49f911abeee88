// WebKit evaluates a worker's entry again when a chunk imports it, so the entry holds nothing that a chunk could need.
import('./main.ts').catch(reportError);

export const CONTENT_POLICY = [
  "default-src 'self'",
  // jq is WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // Monaco and xterm write style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  // In a sandboxed frame the worker starts from a blob.
  "worker-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

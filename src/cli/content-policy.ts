import { createHash } from 'node:crypto';

const POLICY = [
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

/**
 * The first thing in the page: it sets the policy, on hosts that send no headers too. In a sandboxed frame WebKit lets
 * `'self'` match nothing, so there the site is named by its address, which the build cannot know.
 */
export const POLICY_SCRIPT = `document.head.append(Object.assign(document.createElement("meta"), {
  httpEquiv: "Content-Security-Policy",
  content: "${POLICY}".replaceAll("'self'", origin === "null" ? "'self' " + location.origin : "'self'"),
}));`;

const SCRIPT_HASH = `'sha256-${createHash('sha256').update(POLICY_SCRIPT).digest('base64')}'`;

/** The same policy as a header, for a request with this `Host`. An `http:` source also matches `https:`. */
export function policyHeader(host = ''): string {
  const site = /^[a-z\d.-]+(:\d+)?$/i.test(host) ? `'self' http://${host}` : "'self'";
  return POLICY.replaceAll("'self'", site).replace(/script-src [^;]*/, `$& ${SCRIPT_HASH}`);
}

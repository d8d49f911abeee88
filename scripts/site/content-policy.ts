import type { Plugin } from 'vite';
import { CONTENT_POLICY } from '../../src/cli/content-policy.ts';

/** Puts the policy into the built page, so that it holds on hosts that cannot send headers. */
export function contentPolicy(): Plugin {
  return {
    name: 'content-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset.*/,
        `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
      ),
  };
}

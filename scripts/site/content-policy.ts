import type { Plugin } from 'vite';
import { POLICY_SCRIPT } from '../../src/cli/content-policy.ts';

/** Puts the policy into the built page, before anything that it loads. */
export function contentPolicy(): Plugin {
  return {
    name: 'content-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset.*/, `$&\n    <script>${POLICY_SCRIPT}</script>`),
  };
}

import { FEATURES, type Feature, type FeatureFacts } from '../../engine/dialect/features.ts';
import { bashVersion, type ShellName } from '../../engine/dialect/shells.ts';
import { type FeatureUse, findFeatures } from '../../engine/syntax/features.ts';
import { DECLARATION_BUILTINS } from '../../engine/syntax/names.ts';
import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Source } from '../../engine/trace/events.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import { once, rejectedText } from '../facts/source.ts';
import { notesOf } from '../facts/words.ts';
import type { Finding, Rule } from '../rule.ts';
import { firstFailure } from '../syntax/repair.ts';
import { lacks } from './availability.ts';
import { FEATURE_WORDS } from './feature-words.ts';
import { PORTABLE } from './portable.ts';

const usesIn = once(({ text }: Source): FeatureUse[] => findFeatures(text));

function portably(feature: Feature, shell: ShellName): Sentence {
  const way = PORTABLE[feature];
  const usable = way && !findFeatures(way).some((use) => lacks(shell, use.feature));
  return usable ? say` A portable example is ${code(way)}.` : [];
}

function describe(written: Bytes, feature: Feature, shell: ShellName): Sentence {
  const { since, silent }: FeatureFacts = FEATURES[feature];
  const own =
    shell === 'dash' ? say`dash, the ${code('sh')} of Debian and Ubuntu` : say`Bash ${bashVersion(shell) ?? ''}`;
  const fact = silent
    ? say`This script runs in ${own}. There, ${FEATURE_WORDS[feature]}. That decides what ${code(written)} does.`
    : say`${code(written.replace(/^\[ .* ==$/, '$& ...'))} uses ${FEATURE_WORDS[feature]}, which needs Bash${since ? ` ${since.toFixed(1)} or later` : ''}. This script runs in ${own}.`;
  return say`${fact}${portably(feature, shell)}`;
}

/** The variables that a command was to make. */
function namesMade(at: Finding['at']): Bytes[] {
  const [command = '', ...rest] = 'step' in at ? (at.step.argv ?? []) : [];
  const makes = DECLARATION_BUILTINS.has(command) || /^(mapfile|readarray|read|let)$/.test(command) || rest[0] === '-v';
  return makes ? rest.map((word) => word.replace(/\W.*/s, '')) : [];
}

/** `declare -A` in Bash 3.2, and `[[ ]]` in dash. */
export const missingFeature: Rule = (report, run) => {
  const lacked = once((source: Source, shell: ShellName) =>
    usesIn(source).filter(({ feature }) => lacks(shell, feature)),
  );

  function found(at: Finding['at'], span: Span, feature: Feature, shell: ShellName): void {
    const { since = 0 }: FeatureFacts = FEATURES[feature];
    const advise: Finding['advise'] = () => ({
      message: describe(('step' in at ? at.step : at).source.text.slice(span.start, span.end), feature, shell),
      shell: since > 5.2 ? 'bash-5.3' : 'bash-5.2',
    });
    report({
      at,
      span,
      cause: feature,
      spoils: namesMade(at),
      advise,
    });
  }

  return {
    step(entry) {
      const { step } = entry;
      const shell = run.shellOf(entry);
      const written = lacked(step.source, shell).filter(
        ({ start, end }) => start < step.end && end > step.start && (start >= step.start || start === step.node?.start),
      );
      for (const use of written) found(entry, use, use.feature, shell);
      if (written.length > 0) return;
      for (const { feature } of notesOf(entry, 'feature'))
        if (lacks(shell, feature)) found(entry, step, feature, shell);
    },
    rejection(rejection) {
      const end = rejection.start + rejectedText(rejection).length;
      const uses = lacked(rejection.source, run.shell).filter(({ start }) => start >= rejection.start && start <= end);
      const use = uses.findLast(({ start }) => start <= rejection.end) ?? uses[0];
      // A script that Bash cannot read either has a mistake of its own.
      if (use && firstFailure(rejection.source.text, rejection.start)?.from !== rejection.start)
        found(rejection, use, use.feature, run.shell);
    },
  };
};

/** `#!/bin/sh` above a script that only Bash can run. */
export const bashUnderShHeader: Rule = (report, run) => {
  const seen = new WeakSet<Source>();
  return {
    step(entry) {
      const { source } = entry.step;
      if (seen.has(source) || run.shell === 'dash') return;
      seen.add(source);
      if (!/^#! ?\/(usr\/)?bin\/(env )?sh\b/.test(source.text)) return;
      const use = usesIn(source).find(
        ({ feature }) => lacks('dash', feature) && !(FEATURES[feature] as FeatureFacts).silent,
      );
      if (!use) return;
      const message = say`The first line asks for ${code('sh')}, but ${code(source.text.slice(use.start, use.end))} uses ${FEATURE_WORDS[use.feature]}, which needs Bash. It works here; on Debian and Ubuntu, ${code('sh')} is dash, which lacks it. Start the script with ${code('#!/bin/bash')}.${portably(use.feature, 'dash')}`;
      const header = { start: 0, end: source.text.search(/sh\b/) + 2, text: '#!/bin/bash' };
      report({
        at: entry,
        span: use,
        aside: true,
        advise: () => ({
          message,
          shell: 'dash',
          fix: { label: say`Change to ${code(header.text)}`, edits: [header] },
        }),
      });
    },
  };
};

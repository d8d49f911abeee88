import { FEATURES, type Feature, type FeatureFacts } from '../../engine/dialect/features.ts';
import { bashVersion, type ShellName } from '../../engine/dialect/shells.ts';
import { type FeatureUse, findFeatures } from '../../engine/syntax/features.ts';
import type { Span } from '../../engine/syntax/tree.ts';
import type { Source } from '../../engine/trace/events.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import { once, rejectedText } from '../facts/source.ts';
import { notesOf } from '../facts/words.ts';
import type { Finding, Rule } from '../rule.ts';
import { firstFailure } from '../syntax/repair.ts';
import { lacks } from './availability.ts';
import { PORTABLE } from './portable.ts';

const usesIn = once(({ text }: Source): FeatureUse[] => findFeatures(text));

function portably(feature: Feature, shell: ShellName): Sentence {
  const way = PORTABLE[feature];
  const usable = way && !findFeatures(way).some((use) => lacks(shell, use.feature));
  return usable ? say` A portable way is ${code(way)}.` : [];
}

function describe(feature: Feature, shell: ShellName): Sentence {
  const { example, since, silent }: FeatureFacts = FEATURES[feature];
  const own =
    shell === 'dash' ? say`dash, the ${code('sh')} of Debian and Ubuntu` : say`Bash ${bashVersion(shell) ?? ''}`;
  const origin = since ? `Bash ${since.toFixed(1)} and later` : 'Bash';
  const fact = silent
    ? say`This script runs in ${own}, which treats what is done here, as in ${code(example)}, otherwise than ${origin}.`
    : say`${code(example)} needs ${origin.replace(' and ', ' or ')}, and this script runs in ${own}.`;
  return say`${fact}${portably(feature, shell)}`;
}

/** `declare -A` in Bash 3.2, and `[[ ]]` in dash. */
export const missingFeature: Rule = (report, run) => {
  const lacked = once((source: Source, shell: ShellName) =>
    usesIn(source).filter(({ feature }) => lacks(shell, feature)),
  );

  function found(at: Finding['at'], span: Span, feature: Feature, shell: ShellName): void {
    const { since = 0 }: FeatureFacts = FEATURES[feature];
    const advise: Finding['advise'] = () => ({
      message: describe(feature, shell),
      shell: since > 5.2 ? 'bash-5.3' : 'bash-5.2',
    });
    report({
      at,
      span,
      cause: feature,
      spoils: 'step' in at ? (at.step.argv ?? []).map((word) => word.replace(/\W.*/s, '')) : [],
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
      const message = say`The first line asks for ${code('sh')}, but ${code(FEATURES[use.feature].example)} needs Bash. It works here; on Debian and Ubuntu, ${code('sh')} is dash, which lacks it. Start the script with ${code('#!/bin/bash')}.${portably(use.feature, 'dash')}`;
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

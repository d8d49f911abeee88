import { decode, encode } from '../../../engine/text/bytes.ts';
import { ask } from '../../run/control.ts';
import { type Completions, completionProviders, type Hover, hoverProviders, type Provider } from '../api.ts';
import { spanToRange } from '../ranges.ts';

const explain: Provider<Hover> = async ({ text, offset }) => {
  const found = await ask('explainAt', encode(text), encode(text.slice(0, offset)).length);
  if (!found) return undefined;
  const printed = found.output.trimEnd().replace(/^/gm, '# → ');
  return { ...spanToRange(text, found), blocks: [{ text: found.summary }, { code: `${found.example}\n${printed}` }] };
};

const suggest: Provider<Completions> = async ({ text, offset }) => {
  const found = await ask('suggestAt', encode(text), encode(text.slice(0, offset)).length);
  if (!found) return undefined;
  return { ...spanToRange(text, found), items: found.items.map((item) => ({ ...item, label: decode(item.label) })) };
};

/** Explains syntax under the pointer, and completes names. The worker does the parsing. */
export function registerAssistance(): void {
  hoverProviders.add(explain);
  completionProviders.add(suggest);
}

import { Plus, X } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { SHELL_NAMES } from '../../../engine/dialect/shells.ts';
import { CONSTRUCT_NAMES } from '../../../lessons/constructs.ts';
import { inputOf } from '../../../lessons/course-draft.ts';
import type { Fault, FieldName, Fields } from '../../../lessons/fields.ts';
import { LESSON_PANES } from '../../../lessons/lesson.ts';
import { useWorkspace } from '../../bindings/context.ts';
import { Button } from '../../components/button.tsx';
import { each } from '../../components/each.tsx';
import { mainScript } from '../actions.ts';
import { Inline } from '../text.tsx';

interface FormProps {
  fields: Fields;
  faults: readonly Fault[];
  warnings: readonly Fault[];
  onChange(change: Partial<Fields>): void;
}

interface FieldSpec {
  name: FieldName;
  label: string;
  help?: string;
  kind?: 'prose' | 'code' | readonly string[];
}

const TEXT_HELP = 'Paragraphs, lists with `- `, and code between backticks.';
const GROUPS: [title: string, rows: FieldSpec[][]][] = [
  [
    'Learn',
    [
      [
        { name: 'title', label: 'Title' },
        { name: 'topic', label: 'Topic' },
      ],
      [{ name: 'text', label: 'Text', kind: 'prose', help: TEXT_HELP }],
      [{ name: 'script', label: 'Script', kind: 'code' }],
      [
        { name: 'line', label: 'Line to show' },
        { name: 'visit', label: 'Visit of that line' },
        { name: 'pane', label: 'Pane', kind: LESSON_PANES },
        { name: 'shell', label: 'Runs in', kind: SHELL_NAMES },
      ],
      [{ name: 'question', label: 'Question', kind: 'prose' }],
      [
        {
          name: 'choices',
          label: 'Choices',
          help: 'Mark the right one. Choices between backticks are held against what the script prints.',
        },
      ],
      [{ name: 'explanation', label: 'Explanation', kind: 'prose' }],
    ],
  ],
  [
    'Exercise',
    [
      [{ name: 'task', label: 'Task', kind: 'prose' }],
      [{ name: 'start', label: 'Starting script', kind: 'code' }],
      [{ name: 'solution', label: 'Solution', kind: 'code' }],
      [
        {
          name: 'inputs',
          label: 'Inputs',
          kind: 'code',
          help: "Two or more, with a blank line between them; learners see only the first. Each has lines such as `args: 'a b' c`, `stdin: one\\n` and `file a.txt: text\\n`.",
        },
      ],
      [
        { name: 'requires', label: 'Must use' },
        { name: 'forbids', label: 'Must not use' },
      ],
    ],
  ],
];

function Choices({ text, onChange }: { text: string; onChange(text: string): void }): ReactNode {
  const group = useId();
  const rows = text.split('\n').map((row) => ({ right: /^- \[x\]/i.test(row), text: row.replace(/^- \[.\] ?/, '') }));
  const save = (next: typeof rows): void =>
    onChange(next.map((row) => `- [${row.right ? 'x' : ' '}] ${row.text}`).join('\n'));
  return (
    <>
      {each(rows, (row, at) => (
        <div className="maker-choice">
          <input
            type="radio"
            name={group}
            aria-label={`Choice ${at + 1} is right`}
            checked={row.right}
            onChange={() => save(rows.map((other) => ({ ...other, right: other === row })))}
          />
          <input
            className="field"
            aria-label={`Choice ${at + 1}`}
            value={row.text}
            onChange={({ target }) => save(rows.with(at, { ...row, text: target.value }))}
          />
          {rows.length > 2 && (
            <Button
              variant="quiet"
              icon={X}
              label={`Remove choice ${at + 1}`}
              onClick={() => save(rows.toSpliced(at, 1))}
            />
          )}
        </div>
      ))}
      <Button variant="quiet" icon={Plus} onClick={() => save([...rows, { right: false, text: '' }])}>
        Add a choice
      </Button>
    </>
  );
}

/** Takes what the editor behind the dialog holds. */
function FromEditor({
  name,
  fields,
  onChange,
}: Pick<FormProps, 'fields' | 'onChange'> & { name: FieldName }): ReactNode {
  const { snippet } = useWorkspace();
  const text = name === 'inputs' ? inputOf(snippet.current) : mainScript(snippet.getState());
  if (name === 'inputs' ? `\n\n${fields.inputs.trim()}\n\n`.includes(`\n\n${text}\n\n`) : fields[name] === text)
    return null;
  return (
    <Button
      variant="link"
      onClick={() => onChange({ [name]: name === 'inputs' ? `${fields.inputs.trimEnd()}\n\n${text}\n` : text })}
    >
      {name === 'inputs' ? "Add the editor's input" : "Take the editor's script"}
    </Button>
  );
}

function Field({ name, label, help, kind, fields, faults, warnings, onChange }: FormProps & FieldSpec): ReactNode {
  const id = useId();
  const value = fields[name];
  const own = faults.filter(({ field }) => field === name);
  const shared = {
    id,
    value,
    className: `field${kind === 'code' ? ' code' : ''}`,
    'aria-invalid': own.length > 0,
    'aria-describedby': `${id}-notes`,
    onChange: ({ target }: { target: { value: string } }) => onChange({ [name]: target.value }),
  };
  let control = <input {...shared} placeholder={name === 'visit' ? '1' : undefined} />;
  if (name === 'choices') control = <Choices text={value} onChange={(choices) => onChange({ choices })} />;
  else if (typeof kind === 'object')
    control = (
      <select {...shared} value={value || kind[0]}>
        {kind.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    );
  else if (kind) {
    const rows = Math.min(16, Math.max(kind === 'code' ? 3 : 2, value.split('\n').length));
    control = (
      <textarea
        {...shared}
        rows={rows}
        spellCheck={kind === 'prose'}
        autoCapitalize={kind === 'code' ? 'off' : undefined}
      />
    );
  }
  const note = ({ line, message }: Fault, className: string): ReactNode => (
    <p className={className}>
      {line !== undefined && `${name === 'choices' ? 'Choice' : 'Line'} ${line + 1}: `}
      <Inline text={message} />
    </p>
  );
  return (
    <div className="maker-field" data-field={name}>
      <div className="maker-label">
        {name === 'choices' ? <span>{label}</span> : <label htmlFor={id}>{label}</label>}
        {kind === 'code' && <FromEditor name={name} fields={fields} onChange={onChange} />}
      </div>
      {control}
      <div id={`${id}-notes`}>
        {each(own, (fault) => note(fault, value.replace(/- \[.\]/g, '').trim() === '' ? 'muted' : 'maker-fault'))}
        {each(
          warnings.filter(({ field }) => field === name),
          (warning) => note(warning, 'maker-warning'),
        )}
        {help && (
          <p className="muted">
            <Inline text={help} />
          </p>
        )}
      </div>
    </div>
  );
}

export function LessonForm(props: FormProps): ReactNode {
  return (
    <div className="maker-form">
      {GROUPS.map(([title, rows]) => (
        <fieldset key={title}>
          <legend>{title}</legend>
          {each(rows, (row) => (
            <div className="maker-row">
              {row.map((spec) => (
                <Field key={spec.name} {...props} {...spec} />
              ))}
            </div>
          ))}
        </fieldset>
      ))}
      <details className="muted">
        <summary>What an answer can be held to use, or not to use</summary>
        <p>
          <Inline
            text={`${CONSTRUCT_NAMES.map((name) => `\`${name}\``).join(', ')}, or one command as in \`command:awk\`. Put commas between several, and \`|\` between any of which one is enough.`}
          />
        </p>
      </details>
    </div>
  );
}

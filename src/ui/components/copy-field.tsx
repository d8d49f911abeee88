import { Check, Copy } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useLayoutEffect, useRef, useState } from 'react';
import { copyText } from '../device/clipboard.ts';
import { Button } from './button.tsx';
import './copy-field.css';

interface CopyFieldProps {
  label: string;
  text: string;
  /** More than one makes it a text area. A single line takes the focus when its dialog opens. */
  rows?: number;
}

type Field = HTMLInputElement & HTMLTextAreaElement;

/** Text to take away, with a button that copies it. */
export function CopyField({ label, text, rows = 1 }: CopyFieldProps): ReactNode {
  const field = useRef<Field>(null);
  const [outcome, setOutcome] = useState<{ text: string; copied: boolean }>();
  // `showModal` looks for the attribute, which React never sets.
  useLayoutEffect(() => void field.current?.toggleAttribute('autofocus', rows === 1), [rows]);
  const copy = async (): Promise<void> => setOutcome({ text, copied: await copyText(text, field.current) });
  const copied = outcome?.text === text ? outcome.copied : undefined;
  const shared = {
    ref: field,
    className: 'field',
    'aria-label': label,
    value: text,
    readOnly: true,
    spellCheck: false,
    onFocus: (event: SyntheticEvent<HTMLInputElement | HTMLTextAreaElement>) => event.currentTarget.select(),
  };
  return (
    <div className="copy-field">
      {rows === 1 ? <input {...shared} /> : <textarea {...shared} rows={rows} />}
      <Button variant={rows === 1 ? 'primary' : undefined} icon={copied ? Check : Copy} onClick={copy}>
        {copied ? 'Copied' : 'Copy'}
        <span className="visually-hidden"> {label}</span>
      </Button>
      <span role="status" className={copied === false ? 'muted' : 'visually-hidden'}>
        {copied !== undefined && (copied ? 'Copied.' : 'The browser refused. The text is selected: copy it yourself.')}
      </span>
    </div>
  );
}

import { USER } from '../../../../kernel/inode.ts';
import type { Process } from '../../../../kernel/process.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { fromInput, isTrue, RegexValue, toNumber, type Value } from '../values.ts';
import { type Assignable, AwkArray, Cell, type Content, keyOfText } from './array.ts';
import type { InputRecord } from './record.ts';
import type { Settings } from './settings.ts';
import { type Splitter, splitByContent, splitByWidths } from './splitting.ts';

/** A variable whose assignment has an effect. */
class Watched implements Assignable {
  constructor(
    private value: Value,
    private readonly changed: (value: Value) => void,
  ) {}

  get content(): Value {
    return this.value;
  }

  set content(value: Content) {
    this.value = value as Value;
    this.changed(this.value);
  }
}

class FieldCount implements Assignable {
  constructor(private readonly record: InputRecord) {}

  get content(): Value {
    return this.record.fields.length;
  }

  set content(value: Content) {
    this.record.resize(Math.trunc(toNumber(value as Value)) || 0);
  }
}

type Splitting = 'FS' | 'FPAT' | 'FIELDWIDTHS';

/** The global variables, with the special ones in place. */
export class Globals {
  readonly places = new Map<string, Assignable>();
  readonly argv = this.#array('ARGV');
  readonly environ = this.#array('ENVIRON');
  readonly procinfo = this.#array('PROCINFO');
  /** Whichever of the three was assigned last. */
  #splitting: Splitting = 'FS';

  constructor(
    process: Process,
    private readonly settings: Settings,
    record: InputRecord,
  ) {
    const initial = { NR: 0, FNR: 0, ARGIND: 0, RSTART: 0, RLENGTH: 0, FILENAME: '', RT: '', ERRNO: '' };
    for (const [name, value] of Object.entries(initial)) this.set(name, value);
    this.places.set('NF', new FieldCount(record));
    this.#watchSettings();
    for (const [name, value] of process.env) this.environ.set(keyOfText(name), fromInput(value));
    const { pid, parent, group } = process;
    const ids = {
      uid: USER.id,
      euid: USER.id,
      gid: USER.id,
      egid: USER.id,
      pid,
      ppid: parent?.pid ?? 1,
      pgrpid: group,
    };
    const about = { version: '5.2.1', platform: 'posix', FS: 'FS', strftime: '%a %b %e %H:%M:%S %Z %Y', ...ids };
    for (const [name, value] of Object.entries(about)) this.procinfo.set(name, value);
  }

  place(name: string): Assignable {
    let place = this.places.get(name);
    if (!place) this.places.set(name, (place = new Cell()));
    return place;
  }

  /** For special variables, which are always scalars. */
  get(name: string): Value {
    return this.place(name).content as Value;
  }

  set(name: string, content: Content): void {
    this.place(name).content = content;
  }

  /** What commands get, since a program may change ENVIRON. */
  environment(): Map<Bytes, Bytes> {
    const env = new Map<Bytes, Bytes>();
    for (const [name, { content }] of this.environ.elements) {
      if (!(content instanceof AwkArray)) env.set(String(name), this.settings.text(content as Value));
    }
    return env;
  }

  #array(name: string): AwkArray {
    const array = new AwkArray(name);
    this.set(name, array);
    return array;
  }

  #watchSettings(): void {
    const { settings } = this;
    const watch = (name: string, initial: Value, changed: (value: Value) => void): void => {
      this.places.set(name, new Watched(initial, changed));
    };
    const texts = [
      ['OFS', 'outputFieldSeparator'],
      ['ORS', 'outputRecordSeparator'],
      ['RS', 'recordSeparator'],
      ['SUBSEP', 'subscriptSeparator'],
      ['CONVFMT', 'conversionFormat'],
      ['OFMT', 'outputFormat'],
    ] as const;
    for (const [name, setting] of texts) {
      watch(name, settings[setting], (value) => {
        if (name === 'OFS') settings.beforeJoiningChanges?.();
        settings[setting] = settings.text(value);
        if (name === 'RS') settings.splitter = this.#splitter();
      });
    }
    for (const [name, initial] of Object.entries({ FS: ' ', FPAT: '[^[:space:]]+', FIELDWIDTHS: '' })) {
      watch(name, initial, () => {
        this.#splitting = name as Splitting;
        this.procinfo.set('FS', name);
        settings.splitter = this.#splitter();
      });
    }
    watch('IGNORECASE', 0, (value) => {
      settings.ignoreCase = isTrue(value);
      settings.splitter = this.#splitter();
    });
  }

  #splitter(): Splitter {
    const { settings } = this;
    const value = this.get(this.#splitting);
    const text = settings.text(value);
    if (this.#splitting === 'FIELDWIDTHS') return splitByWidths(text, settings.utf8);
    if (this.#splitting === 'FPAT') return splitByContent(settings.regex(text), settings.utf8);
    return settings.splitterFor(text, value instanceof RegexValue, settings.recordSeparator === '');
  }
}

/** `<shellscope-snippet><pre>echo {1..3}</pre></shellscope-snippet>`: code with a Run button, in anyone's page. */

const STYLE = `
:host { display: block; position: relative; }
:host([hidden]) { display: none; }
button {
  position: absolute; top: 0.375rem; right: 0.375rem; min-height: 1.75rem; padding: 0 0.75rem;
  border: 1px solid; border-radius: 0.375rem; background: none; backdrop-filter: blur(4px);
  color: inherit; font: 500 0.875rem system-ui, sans-serif; cursor: pointer;
}
::slotted(pre) { box-sizing: border-box; min-height: 2.5rem; padding-right: 4.5rem !important; overflow-x: auto; }
iframe { display: block; box-sizing: border-box; width: 100%; border: 1px solid #8886; border-radius: 0.5rem; }
@media print { button { display: none; } }
`;

const FIRST_HEIGHT = 280;
const GREATEST_HEIGHT = 4000;
const SITE = new URL(/* @vite-ignore */ './', import.meta.url);

const sheet = new CSSStyleSheet();
sheet.replaceSync(STYLE);

/** Light text means a dark page, however the page made it so. A canvas reads a colour in any notation. */
function themeAround(element: Element): 'light' | 'dark' {
  const canvas = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  canvas.fillStyle = getComputedStyle(element).color;
  canvas.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = canvas.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.6 * green + 0.1 * blue > 128 ? 'dark' : 'light';
}

class ShellscopeSnippet extends HTMLElement {
  readonly #root = this.attachShadow({ mode: 'open' });
  readonly #button = Object.assign(document.createElement('button'), { type: 'button', textContent: 'Run' });
  readonly #problem = Object.assign(document.createElement('div'), { role: 'alert' });
  #frame: HTMLIFrameElement | undefined;
  #connection: AbortController | undefined;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [sheet];
    this.#button.part.add('run');
    this.#button.onclick = () => this.#run();
    this.#root.append(document.createElement('slot'), this.#button, this.#problem);
  }

  connectedCallback(): void {
    this.#listen();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
  }

  /** The script runs in a sandboxed frame, where it can reach neither this page nor its storage. */
  async #run(): Promise<void> {
    const attribute = (name: string): string => this.getAttribute(name) ?? '';
    const query = new URLSearchParams({
      panes: attribute('panes').replace(/[\s,]+/g, ',') || 'editor,terminal',
      theme: themeAround(this),
    });
    if (attribute('shell')) query.set('shell', attribute('shell'));
    let fragment: string;
    try {
      const { encodeLink } = await import('../snippet/encode-link.ts');
      const content = (this.querySelector('pre') ?? this).textContent;
      fragment = encodeLink({
        files: [{ name: 'main.sh', content }],
        args: attribute('args'),
        stdin: attribute('stdin'),
      });
    } catch (error) {
      this.#problem.textContent = `This example could not be started. ${(error as Error).message}`;
      return;
    }
    const frame = Object.assign(document.createElement('iframe'), {
      title: 'The example, running in Shellscope',
      height: FIRST_HEIGHT,
    });
    frame.sandbox.value = 'allow-scripts allow-popups allow-popups-to-escape-sandbox';
    frame.src = `${SITE}?embed&fit&${query}${fragment}`;
    this.#frame = frame;
    this.#root.replaceChildren(frame);
    frame.focus({ preventScroll: true });
    this.#listen();
  }

  #listen(): void {
    const frame = this.#frame;
    this.#connection?.abort();
    if (!frame) return;
    const { signal } = (this.#connection = new AbortController());
    const resize = ({ source, data }: MessageEvent): void => {
      const height = source === frame.contentWindow ? Number(data?.shellscopeHeight) : 0;
      if (height > 0) frame.height = `${Math.min(GREATEST_HEIGHT, Math.ceil(height) + 2)}`;
    };
    addEventListener('message', resize, { signal });
    // A sandboxed frame has no origin to name.
    const restyle = (): void => frame.contentWindow?.postMessage({ shellscopeTheme: themeAround(this) }, '*');
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', restyle, { signal });
    const observer = new MutationObserver(restyle);
    for (const element of [document.documentElement, document.body]) {
      observer.observe(element, { attributes: true });
      element.addEventListener('transitionend', restyle, { signal });
    }
    signal.onabort = () => observer.disconnect();
  }
}

if (!customElements.get('shellscope-snippet')) customElements.define('shellscope-snippet', ShellscopeSnippet);

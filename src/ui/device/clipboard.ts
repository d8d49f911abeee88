/** Whether the browser allowed it. A `field` that holds the text is left selected if it did not. */
export async function copyText(text: string, field?: HTMLTextAreaElement | null): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page on plain HTTP, as on a classroom's network, has only the older way.
    const area =
      field ?? Object.assign(document.createElement('textarea'), { className: 'visually-hidden', value: text });
    if (!field) document.body.append(area);
    area.select();
    const copied = document.execCommand('copy');
    if (!field) area.remove();
    return copied;
  }
}

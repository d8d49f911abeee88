/** Hands a file to the browser to save. */
export function download(name: string, parts: BlobPart[]): void {
  // With a text type, some browsers add `.txt` to the name.
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

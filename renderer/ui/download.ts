export function download(name: string, contents: BlobPart, mimeType: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([contents], { type: mimeType }));
  link.download = name;
  link.click();
  // A save dialog may read the address much later.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
}

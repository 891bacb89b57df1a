export function download(name: string, text: string, mimeType: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: mimeType }));
  link.download = name;
  link.click();
  // A save dialog may read the address much later.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
}

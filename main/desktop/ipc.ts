import { BrowserWindow, ipcMain } from 'electron';
import type { Notices, Questions } from './channels.ts';
import { isOwnPage } from './sandbox.ts';

type Answerer<Channel extends keyof Questions> = (
  window: BrowserWindow,
  ...words: Parameters<Questions[Channel]>
) => ReturnType<Questions[Channel]>;

/** Answers only the top frame of one of our windows, while it shows our page. */
export function answer<Channel extends keyof Questions>(channel: Channel, work: Answerer<Channel>): void {
  ipcMain.handle(channel, ({ sender, senderFrame }, ...words) => {
    const window = BrowserWindow.fromWebContents(sender);
    if (!window || !senderFrame || senderFrame.parent || !isOwnPage(senderFrame.url))
      throw new Error('only the workbench may call fsmforge');
    return work(window, ...(words as Parameters<Questions[Channel]>));
  });
}

export function tell<Channel extends keyof Notices>(
  window: BrowserWindow,
  channel: Channel,
  value: Notices[Channel],
): void {
  if (!window.isDestroyed() && !window.webContents.isDestroyed()) window.webContents.send(channel, value);
}

import { BrowserWindow, nativeTheme } from 'electron';
import { fileURLToPath } from 'node:url';
import { confirm } from './dialogs.ts';
import { HOME } from './sandbox.ts';

/** Long enough for the page to save what it had not yet sent. */
const SAVING_MS = 700;

export interface WindowOwner {
  mayClose(window: BrowserWindow): boolean;
  /** The user chose to keep the window, which calls off a quit. */
  onKept(): void;
}

/** A page with unsaved edits sends them and objects to unloading. It gets a moment; only then is the user asked. */
function guardClosing(window: BrowserWindow, owner: WindowOwner): void {
  let retrying = false;
  window.on('close', (event) => {
    if (!retrying && !owner.mayClose(window)) event.preventDefault();
  });
  window.webContents.on('will-prevent-unload', (event) => {
    if (retrying) {
      retrying = false;
      // Preventing this event overrules the page.
      if (confirm(window, 'Some edits could not be saved.', 'Closing loses them.', 'Close')) event.preventDefault();
      else owner.onKept();
      return;
    }
    setTimeout(() => {
      retrying = true;
      if (!window.isDestroyed()) window.close();
    }, SAVING_MS);
  });
}

export function createWindow(owner: WindowOwner): BrowserWindow {
  const window = new BrowserWindow({
    title: 'fsmforge',
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
    webPreferences: {
      preload: fileURLToPath(new URL(/* @vite-ignore */ 'preload.cjs', import.meta.url)),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  guardClosing(window, owner);
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    if (confirm(window, 'This window has crashed.', 'Saved edits and runs are safe.', 'Reload')) window.reload();
  });
  // A load fails when its window is closed early.
  window.loadURL(HOME).catch(() => undefined);
  return window;
}

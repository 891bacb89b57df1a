import { BrowserWindow, nativeTheme } from 'electron';
import { fileURLToPath } from 'node:url';
import { confirm } from './dialogs.ts';
import { HOME } from './sandbox.ts';

/** A page with unsaved edits objects to unloading, saves them, and then closes its window itself. */
export function createWindow(mayClose: (window: BrowserWindow) => boolean): BrowserWindow {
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
  window.on('close', (event) => {
    if (!mayClose(window)) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    if (confirm(window, 'This window has crashed.', 'Saved edits and runs are safe.', 'Reload')) window.reload();
  });
  // A load fails when its window is closed early.
  window.loadURL(HOME).catch(() => undefined);
  return window;
}

import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));

/** Emits a cancellable event, and says whether it was prevented. */
export function prevented(emitter, name, fields = {}) {
  const preventDefault = vi.fn();
  emitter.emit(name, { ...fields, preventDefault });
  return preventDefault.mock.calls.length > 0;
}

/** Both sides of Electron in one object: the preload script talks to the main process as the first window. */
export function mockElectron() {
  const windows = [];
  const handlers = new Map();
  const app = Object.assign(new EventEmitter(), spies('setPath', 'quit', 'exit', 'whenReady', 'addRecentDocument'), {
    requestSingleInstanceLock: vi.fn(() => true),
    commandLine: spies('appendSwitch'),
  });
  const ipcRenderer = Object.assign(new EventEmitter(), {
    frame: { url: 'fsmforge://app/', parent: null },
    invoke: async (channel, ...words) =>
      handlers.get(channel)({ sender: windows[0].webContents, senderFrame: ipcRenderer.frame }, ...words),
  });

  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows.filter((window) => !window.closed);
    static getFocusedWindow = () => null;
    static fromWebContents = (contents) => windows.find(({ webContents }) => webContents === contents);
    closed = false;
    unsaved = false;
    loading = true;
    isDestroyed = () => this.closed;
    loadURL = vi.fn(async () => undefined);
    webContents = Object.assign(new EventEmitter(), spies('setWindowOpenHandler', 'isDestroyed'), {
      isLoading: () => this.loading,
      send: vi.fn((channel, value) => this === windows[0] && ipcRenderer.emit(channel, {}, value)),
    });

    constructor(options) {
      super();
      this.options = options;
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    close() {
      if (prevented(this, 'close')) return;
      if (this.unsaved && !prevented(this.webContents, 'will-prevent-unload')) return;
      this.closed = true;
    }
  }

  const defaultSession = Object.assign(
    new EventEmitter(),
    spies(
      'setSpellCheckerEnabled',
      'setSpellCheckerLanguages',
      'setPermissionRequestHandler',
      'setPermissionCheckHandler',
    ),
    { webRequest: spies('onBeforeRequest') },
  );
  return {
    windows,
    app,
    BrowserWindow,
    ipcRenderer,
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    session: { defaultSession },
    protocol: spies('registerSchemesAsPrivileged', 'handle'),
    dialog: spies('showOpenDialog', 'showSaveDialog', 'showMessageBoxSync', 'showErrorBox'),
    Menu: { buildFromTemplate: (template) => template, ...spies('setApplicationMenu') },
    nativeTheme: {},
    contextBridge: spies('exposeInMainWorld'),
    webUtils: { getPathForFile: (file) => `/dropped/${file.name}` },
  };
}

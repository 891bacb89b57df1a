// Bundled into one CommonJS file, since a sandboxed preload script can load no module but electron.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Host } from '../service/api.ts';
import type { Notices, Questions } from './channels.ts';

function asker<Channel extends keyof Questions>(channel: Channel): Questions[Channel] {
  return ((...words: unknown[]) => ipcRenderer.invoke(channel, ...words)) as Questions[Channel];
}

/** Keeps what arrives before the first listener. A listener gets the value alone, never the event with its sender. */
function subscriber<Channel extends keyof Notices>(channel: Channel): (to: (value: Notices[Channel]) => void) => void {
  const listeners: ((value: Notices[Channel]) => void)[] = [];
  const early: Notices[Channel][] = [];
  ipcRenderer.on(channel, (_, value: Notices[Channel]) => {
    if (listeners.length === 0) early.push(value);
    for (const listener of listeners) listener(value);
  });
  return (listener) => {
    listeners.push(listener);
    for (const value of early.splice(0)) listener(value);
  };
}

const host: Host = {
  send: asker('call'),
  onEvent: subscriber('event'),
  // The service lives as long as the application.
  onConnection: () => undefined,
  native: {
    choosePaths: asker('choose-paths'),
    pathOf: (file) => webUtils.getPathForFile(file as Parameters<typeof webUtils.getPathForFile>[0]),
    onMenu: subscriber('menu'),
    onOpen: subscriber('open'),
  },
};

contextBridge.exposeInMainWorld('fsmforgeHost', host);

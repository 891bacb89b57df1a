import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { buildDesktop } from '../../../scripts/build-desktop.ts';
import { createService } from '../../../main/service/service.ts';
import { scratchFolder } from '../../support/oracles.ts';
import { mockElectron, prevented } from './mock-electron.ts';

/** The main process and the preload script, over the real service. */
async function launch(...words) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), 'page');
  vi.stubEnv('FSMFORGE_DATA', folder).stubEnv('FSMFORGE_RENDERER', folder);
  process.argv = ['fsmforge', ...words];
  const electron = mockElectron();
  vi.resetModules().doMock('electron', () => electron);
  const { startDesktop } = await import('../../../main/desktop/desktop.ts');
  await startDesktop(async (options) => {
    const service = await createService({ ...options, jobs: 1 });
    onTestFinished(() => service.close());
    return service;
  });
  await import('../../../main/desktop/preload.ts');
  electron.windows[0].loading = false;
  electron.windows[0].webContents.emit('did-finish-load');
  const [, host] = electron.contextBridge.exposeInMainWorld.mock.lastCall;
  const call = async (name, request = {}) => (await host.send(name, request)).answer;
  const menuItem = (label) =>
    electron.Menu.setApplicationMenu.mock.lastCall[0]
      .flatMap(({ submenu }) => submenu ?? [])
      .find((item) => item.label === label);
  return { ...electron, folder, host, call, menuItem, window: electron.windows[0] };
}

test('the window is sandboxed, and cannot leave', async () => {
  const { window } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(window.loadURL).toHaveBeenCalledWith('fsmforge://app/');
  expect(prevented(window.webContents, 'will-navigate', { url: 'file:///dropped.html' })).toBe(true);
  expect(prevented(window.webContents, 'will-attach-webview')).toBe(true);
  expect(window.webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
});

test('the session serves the interface, and refuses the network and permissions', async () => {
  const { protocol, session } = await launch();
  const serve = (url) => protocol.handle.mock.lastCall[1]({ url });
  const page = serve('fsmforge://app/');
  expect([await page.text(), page.headers.get('content-security-policy')]).toEqual([
    'page',
    expect.stringMatching(/^default-src 'none'/),
  ]);
  expect([serve('fsmforge://other/').status, serve('fsmforge://app/..%2fpackage.json').status]).toEqual([404, 404]);

  const { webRequest, setPermissionRequestHandler, setSpellCheckerLanguages } = session.defaultSession;
  const blocked = (url) => webRequest.onBeforeRequest.mock.lastCall[0]({ url }, ({ cancel }) => cancel);
  expect(['fsmforge://app/a.js', 'https://other.test/', 'file:///a'].map(blocked)).toEqual([false, true, true]);
  const granted = (permission) => setPermissionRequestHandler.mock.lastCall[0]({}, permission, Boolean);
  expect(['clipboard-sanitized-write', 'clipboard-read', 'media'].map(granted)).toEqual([true, false, false]);
  expect(setSpellCheckerLanguages).toHaveBeenCalledWith([]);
});

test('only the top frame of our page is answered', async () => {
  const { call, ipcRenderer } = await launch();
  expect((await call('app.info')).examples).not.toEqual([]);
  for (const frame of [null, { url: 'fsmforge://app.other/' }, { url: 'fsmforge://app/', parent: {} }]) {
    ipcRenderer.frame = frame;
    await expect(call('app.info')).rejects.toThrow(/only the workbench/);
  }
});

test('menus, recent projects, the command line and a second start reach the page', async () => {
  const { host, call, menuItem, folder, app } = await launch('--flag', 'a.kiss2');
  const heard = [];
  host.native.onMenu((command) => heard.push(command));
  host.native.onOpen((path) => heard.push(path));
  const { project } = await call('project.create', { path: join(folder, 'R&D') });
  menuItem('Synthesise').click();
  const [recent] = menuItem('Open Recent').submenu;
  expect(recent.label).toMatch(/R&&D\.fsmproj$/);
  recent.click();
  app.emit('second-instance', {}, [], '', { paths: ['/b.fsm'] });
  expect(heard).toEqual([resolve('a.kiss2'), 'synthesize', project, '/b.fsm']);
});

test('every window hears of a change', async () => {
  const { call, menuItem, windows } = await launch();
  menuItem('New Window').click();
  const { project } = await call('project.create');
  await call('machine.addExample', { project, file: 'uart_rx.fsm' });
  expect(windows).toHaveLength(2);
  for (const { webContents } of windows)
    expect(webContents.send).toHaveBeenCalledWith('event', { kind: 'changed', project });
});

test('paths come from native dialogs and drops', async () => {
  const { host, dialog } = await launch();
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['/a.fsm'] });
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  expect(await host.native.choosePaths('import-files')).toEqual(['/a.fsm']);
  expect(dialog.showOpenDialog.mock.lastCall[1].filters[0].extensions).toEqual(
    expect.arrayContaining(['kiss2', 'fsm']),
  );
  expect(await host.native.choosePaths('new-project')).toEqual([]);
  expect(host.native.pathOf({ name: 'a.fsm' })).toBe('/dropped/a.fsm');
});

test('a page with unsaved edits is not overruled, and a quit goes on once it has closed', async () => {
  const { window, app } = await launch();
  window.unsaved = true;
  app.emit('before-quit');
  window.close();
  expect(window.closed).toBe(false);
  window.unsaved = false;
  window.close();
  app.emit('window-all-closed');
  expect([window.closed, app.quit.mock.calls.length]).toEqual([true, 1]);
});

test('quitting asks about the runs, and cancels them', async () => {
  const { window, dialog, call, app, host } = await launch();
  const statuses = new Map();
  host.onEvent(({ run }) => run && statuses.set(run.id, run.status));
  const { project } = await call('project.create');
  const { id: machine } = await call('machine.addExample', { project, file: 'i2c_master.fsm' });
  const start = () => call('run.start', { project, machine, options: { effort: 'high' } });
  const [kept, removed] = [await start(), await start()];
  await call('run.remove', { project, run: removed.id });
  dialog.showMessageBoxSync.mockReturnValue(1);
  expect(prevented(app, 'before-quit')).toBe(true);
  if (process.platform !== 'darwin') window.close();
  expect([window.closed, dialog.showMessageBoxSync.mock.lastCall[1].message]).toEqual([false, 'Stop 1 run and quit?']);
  dialog.showMessageBoxSync.mockReturnValue(0);
  expect(prevented(app, 'before-quit')).toBe(false);
  expect(prevented(app, 'will-quit')).toBe(true);
  await expect.poll(() => app.exit.mock.calls.length, { timeout: 30_000 }).toBe(1);
  expect(statuses.get(kept.id)).toBe('cancelled');
});

test('the bundles load nothing that their process lacks', async () => {
  const folder = scratchFolder();
  await buildDesktop(folder);
  const loads = (name) =>
    [...readFileSync(join(folder, name), 'utf8').matchAll(/\b(?:require|import)\("(.*?)"\)/g)].map(([, id]) => id);
  expect(loads('preload.cjs')).toEqual(['electron']);
  expect(loads('main.cjs').filter((id) => !/^(node:|url$)/.test(id))).toEqual([
    'electron',
    'papaparse',
    '../service/service.js',
  ]);
});

import { app, BrowserWindow, dialog } from 'electron';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { counted } from '../../core/formats/findings.ts';
import { loadAssets } from '../hosts/assets.ts';
import { HostedService } from '../hosts/hosted-service.ts';
import type { AppInfo, MenuCommand } from '../service/api.ts';
import type { LocalService, ServiceOptions } from '../service/service.ts';
import { choosePaths, confirm } from './dialogs.ts';
import { answer, tell } from './ipc.ts';
import { showMenu, type MenuActions } from './menu.ts';
import { confineSession, prepareSandbox } from './sandbox.ts';
import { createWindow } from './window.ts';

/** The files on a command line, which in a checkout also names the application's own folder. */
function pathsIn(words: readonly string[], folder: string): string[] {
  const named = words.slice(1).filter((word) => !word.startsWith('-'));
  return (process.defaultApp ? named.slice(1) : named).map((word) => resolve(folder, word));
}

class Desktop implements MenuActions {
  private readonly service: HostedService;
  private quitting = false;
  private shownRecent?: string;

  constructor(service: LocalService) {
    this.service = new HostedService(service);
    service.subscribe((event) => BrowserWindow.getAllWindows().forEach((window) => tell(window, 'event', event)));
    answer('choose-paths', choosePaths);
    answer('call', async (_, name, request) => {
      const reply = await this.service.call(name, request);
      if (name === 'project.open' || name === 'project.create') await this.updateMenu();
      return reply;
    });
    this.followLifecycle();
  }

  command(command: MenuCommand): void {
    this.withWindow((window) => tell(window, 'menu', command));
  }

  open(path: string): void {
    this.withWindow((window) => tell(window, 'open', path));
  }

  newWindow(): BrowserWindow {
    return createWindow((window) => {
      const endsApplication = process.platform !== 'darwin' && BrowserWindow.getAllWindows().length === 1;
      return this.quitting || !endsApplication || this.mayStopRuns(window);
    });
  }

  async updateMenu(): Promise<void> {
    const reply = await this.service.call('app.info', {});
    const recent = 'answer' in reply ? (reply.answer as AppInfo).recent : [];
    // Replacing the menu would close it under the user's hand.
    if (this.shownRecent === recent.join('\0')) return;
    this.shownRecent = recent.join('\0');
    showMenu(recent, this);
    if (recent.length > 0) app.addRecentDocument(recent[0]);
  }

  /** On macOS the menu outlives the last window. */
  private withWindow(use: (window: BrowserWindow) => void): void {
    const existing = BrowserWindow.getFocusedWindow() ?? BrowserWindow.getAllWindows().at(0);
    const window = existing ?? this.newWindow();
    if (existing && !window.webContents.isLoading()) use(window);
    else window.webContents.once('did-finish-load', () => use(window));
  }

  private mayStopRuns(window: BrowserWindow): boolean {
    const runs = this.service.activeRuns;
    const detail = 'Those that have begun keep their best result so far.';
    return runs === 0 || confirm(window, `Stop ${counted(runs, 'run')} and quit?`, detail, 'Stop and Quit');
  }

  private followLifecycle(): void {
    app.on('activate', () => BrowserWindow.getAllWindows().length === 0 && this.newWindow());
    app.on('before-quit', (event) => {
      const window = BrowserWindow.getAllWindows().at(0);
      this.quitting = !window || this.mayStopRuns(window);
      if (!this.quitting) event.preventDefault();
    });
    app.on('window-all-closed', () => (this.quitting || process.platform !== 'darwin') && app.quit());
    let closing: Promise<void> | undefined;
    app.on('will-quit', (event) => {
      event.preventDefault();
      closing ??= this.close().finally(() => app.exit());
    });
  }

  private async close(): Promise<void> {
    await this.service.close();
    const { losses } = this.service;
    if (losses.size > 0) dialog.showErrorBox('A result could not be saved', [...losses].join('\n'));
  }
}

export async function startDesktop(createService: (options: ServiceOptions) => Promise<LocalService>): Promise<void> {
  const { FSMFORGE_DATA } = process.env;
  if (FSMFORGE_DATA) app.setPath('userData', resolve(FSMFORGE_DATA, 'desktop'));
  const paths = pathsIn(process.argv, process.cwd());
  // Chromium reorders the words that it passes on, so the paths travel apart from them.
  if (!app.requestSingleInstanceLock({ paths })) return app.quit();
  prepareSandbox();

  let arrive = (more: readonly string[]): void => void paths.push(...more);
  app.on('second-instance', (_event, _words, _folder, data) => arrive((data as { paths: string[] }).paths));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    arrive([path]);
  });

  await app.whenReady();
  confineSession(loadAssets());
  const startProject = paths.find((path) => path.toLowerCase().endsWith('.fsmproj') && existsSync(path));
  const desktop = new Desktop(await createService({ startProject }));
  await desktop.updateMenu();
  desktop.newWindow();
  for (const path of paths) if (path !== startProject) desktop.open(path);
  arrive = (more) => {
    if (more.length === 0) desktop.newWindow();
    for (const path of more) desktop.open(path);
  };
}

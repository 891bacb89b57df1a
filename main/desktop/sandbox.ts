import { app, protocol, session } from 'electron';
import { SECURITY_HEADERS, type Assets } from '../hosts/assets.ts';

const SCHEME = 'fsmforge';
export const HOME = `${SCHEME}://app/`;

export const isOwnPage = (url: string): boolean => url.startsWith(HOME);

const isLocal = (url: string): boolean => isOwnPage(url) || /^(blob|data|devtools):/.test(url);
const isPermitted = (permission: string): boolean => permission === 'clipboard-sanitized-write';

/** Must run before Electron is ready. */
export function prepareSandbox(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  // Chromium's own requests pass no filter of a session, but they do need a name resolved.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => {
      // Going home is a reload.
      if (event.url !== HOME) event.preventDefault();
    });
  });
}

/** Serves the interface, and shuts out everything else. */
export function confineSession(assets: Assets): void {
  protocol.handle(SCHEME, ({ url }) => {
    const asset = isOwnPage(url) ? assets.get(new URL(url).pathname) : undefined;
    if (!asset) return new Response(null, { status: 404, headers: SECURITY_HEADERS });
    return new Response(new Uint8Array(asset.bytes), { headers: { ...SECURITY_HEADERS, 'Content-Type': asset.type } });
  });
  const { defaultSession } = session;
  defaultSession.setSpellCheckerEnabled(false);
  // Dictionaries are fetched for these languages even while the checker is off.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !isLocal(url) }));
  defaultSession.setPermissionRequestHandler((_, permission, decide) => decide(isPermitted(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => isPermitted(permission));
  defaultSession.on('will-download', (_, item) =>
    item.setSaveDialogOptions({ title: 'Export', properties: ['createDirectory', 'showOverwriteConfirmation'] }),
  );
}

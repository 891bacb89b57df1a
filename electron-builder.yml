appId: org.fsmforge.app
productName: fsmforge
directories:
  output: release
  buildResources: packaging
files:
  - dist/**
  - resources/**
  - LICENSE
  - '!dist/**/*.d.ts'
  - '!node_modules/better-sqlite3/{deps,src}/**'

# Worker threads, the built-in flow's processes and SQLite's native module all load real files, and with them most of
# the rest. So nothing goes into an archive.
asar: false
# better-sqlite3 ships Node-API binaries for every platform.
npmRebuild: false

fileAssociations:
  - { ext: fsmproj, name: fsmforge project, mimeType: application/x-fsmforge-project, role: Editor }
  - { ext: fsm, name: State machine, mimeType: text/x-fsmforge-machine, role: Editor }
  - { ext: kiss2, name: KISS2 state table, mimeType: text/x-kiss2, role: Viewer }

linux:
  target: [AppImage, tar.gz]
  category: Development
mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  category: public.app-category.developer-tools
win:
  target: [nsis]
nsis:
  oneClick: false
  # Windows registers file types only for an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

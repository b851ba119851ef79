appId: org.nestwright.app
productName: Nestwright
directories:
  output: dist
icon: resources/icons/icon.png
files:
  - out/{main,preload,renderer}/**
  - resources/**
  - LICENSE
# Worker scripts, HiGHS's WebAssembly and SQLite's native module are all loaded as ordinary files.
asar: false
# libsql comes prebuilt against Node-API, which serves Electron as it is.
npmRebuild: false
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks the signature that Apple silicon demands.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: nestwright
    name: Nestwright job
    description: Nestwright job
    mimeType: application/x-nestwright
    role: Editor
win:
  target: nsis
nsis:
  oneClick: false
  # The installer registers file types only for the whole machine.
  perMachine: true
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.productivity
linux:
  target: AppImage
  category: Engineering

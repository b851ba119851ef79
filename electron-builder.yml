appId: org.nestwright.app
productName: Nestwright
directories:
  output: dist
icon: resources/icons/icon.png
files:
  - out/{main,preload,renderer}/**
  - resources/**
  - LICENSE
  # Electron has SQLite built in. libsql, which serves Node 20, would need the Visual C++ runtime.
  - '!**/node_modules/{libsql,@libsql,@neon-rs,detect-libc}/**'
# Worker scripts and HiGHS's WebAssembly are loaded as ordinary files.
asar: false
# Nothing native is packaged.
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

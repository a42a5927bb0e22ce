packages:
  - packages/*
  - apps/*
  - examples/plugins
saveExact: true
confirmModulesPurge: false
updateNotifier: false
# These ship their binaries as packages, so no install script needs to run.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract

snapshot: lts-22.0
compiler: ghc-9.6.6
packages: [., libs/a]
flags:
  demo: {fast: true}
ghc-options:
  "$locals": -Wall

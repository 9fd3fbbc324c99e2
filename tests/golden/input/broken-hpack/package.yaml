name: demo
library:
  default-extensions: [GADTs
  source-dirs: .

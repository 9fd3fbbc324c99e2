name: demo
_shared: &shared
  default-extensions: [LambdaCase]
dependencies:
  - base >= 4 && < 5
  - name: text
    mixin: [(Data.Text as Text)]
flags:
  fast: {manual: true, default: false}
library:
  <<: *shared
  source-dirs: src
  when:
    - condition: flag(fast)
      then: {cpp-options: -DFAST}
      else: {ghc-options: -Wall}
executables:
  demo: !include other.yaml
tests:
  spec: {main: Spec.start}

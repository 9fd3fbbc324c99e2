# pre-commit's `rust` builds without the lock file. Its `python` builds the wheel, which keeps to it.
- id: offside
  name: offside
  description: Check the syntax, names and types of Haskell files.
  entry: offside check --force-exclude
  language: python
  files: \.(l?hs|l?hs-boot)$
  # One process already uses every core, and reads each imported module once.
  require_serial: true

- id: offside-syntax
  name: offside (syntax only)
  description: Check the syntax of Haskell files.
  entry: offside check --force-exclude --syntax-only
  language: python
  files: \.(l?hs|l?hs-boot)$
  require_serial: true

- id: offside-format
  name: offside format
  description: Format Haskell files as Ormolu or Fourmolu would.
  entry: offside format --force-exclude
  language: python
  files: \.(hs|hs-boot)$
  require_serial: true

- id: offside-lint
  name: offside lint
  description: Give HLint's hints on Haskell files.
  entry: offside lint --force-exclude
  language: python
  files: \.l?hs$
  require_serial: true

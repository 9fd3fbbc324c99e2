# Builds a wheel, an archive of the program and a VS Code extension for each system, and drafts a release with them.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        # To take a profile, the runner has to run both the program and a bash script.
        include:
          - { runner: ubuntu-latest, target: x86_64-unknown-linux-gnu, profile: --pgo }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, profile: --pgo }
          - { runner: macos-latest, target: x86_64-apple-darwin }
          - { runner: macos-latest, target: aarch64-apple-darwin, profile: --pgo }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          rustup-components: llvm-tools
          args: --profile dist ${{ matrix.profile }} --out dist
      - shell: bash
        run: tar -czf dist/offside-${{ matrix.target }}.tar.gz LICENSE-* -C target/${{ matrix.target }}/dist offside${{ matrix.suffix }}
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - shell: bash
        working-directory: editors/vscode
        run: |
          npm ci
          npm run pack-for ${{ matrix.target }} ../../target/${{ matrix.target }}/dist/offside${{ matrix.suffix }}
      - uses: actions/upload-artifact@v4
        with:
          name: vscode-${{ matrix.target }}
          path: editors/vscode/*.vsix
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  draft:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}

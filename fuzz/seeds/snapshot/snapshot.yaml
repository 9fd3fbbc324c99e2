resolver:
  compiler: ghc-9.6.7
packages:
- hackage: one-1.2.3@sha256:00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff,1234
  pantry-tree: {sha256: 00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff, size: 56}
- two-0.1@rev:2
- git: https://example.org/three
  commit: 0123456789abcdef0123456789abcdef01234567
  subdirs: [a, b]
- github: example/four
  commit: 0123456
- url: https://example.org/five.tar.gz
flags:
  one: {fast: true}
drop-packages: [six]
hidden: {two: true}

name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # tests/released/run takes the last release from the history.
          fetch-depth: 0
      - name: Install Rust
        run: >
          rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt
          --target thumbv6m-none-eabi,thumbv7em-none-eabihf && rustup default 1.95.0
      - run: .ci/run

  oldest-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.88.0 --profile minimal
      - run: cargo +1.88.0 check --workspace --all-features --locked

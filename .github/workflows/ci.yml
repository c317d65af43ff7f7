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
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # .ci/released reads the released commits.
          fetch-depth: 0
      # The pinned errors in ui-tests have this version's wording.
      - run: rustup toolchain install 1.95 --profile default --no-self-update && rustup default 1.95
      - run: .ci/run

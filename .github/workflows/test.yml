name: test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The simulators' versions are Debian 12's.
    container: debian:12
    timeout-minutes: 45
    strategy:
      matrix:
        include:
          - { java: 17, command: .ci/run }
          - { java: 25, command: ./run-tests }
    steps:
      - run: apt-get update && apt-get install -y git maven
      - uses: actions/checkout@v4
        with:
          # .ci/check-release builds the released commit.
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
      - run: git config --global --add safe.directory '*'
      - run: ${{ matrix.command }}

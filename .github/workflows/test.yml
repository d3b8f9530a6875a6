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
        java: [17, 25]
    steps:
      - run: apt-get update && apt-get install -y git maven
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

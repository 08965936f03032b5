# Builds wheels and the `jas` command for each platform. A tag also drafts a release with them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x86_64, runner: ubuntu-22.04 }
          - { platform: linux-aarch64, runner: ubuntu-22.04-arm }
          - { platform: macos-x86_64, runner: macos-15-intel }
          - { platform: macos-aarch64, runner: macos-15 }
          - { platform: windows-x86_64, runner: windows-2022, suffix: .exe }
    env:
      PYTHON: python
      PYTHONUTF8: "1"
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install Rust
        run: rustup toolchain install stable --profile minimal && rustup default stable

      - name: Build the wheel
        run: jas-py/dist
      - name: Run the guide on the wheel
        run: |
          python -m pip install target/wheels/*.whl sympy numpy
          python -m doctest docs/python.md

      - name: Build the command
        env:
          NAME: jas-${{ matrix.platform }}
          PROGRAM: target/release/jas${{ matrix.suffix }}
        run: |
          cargo build --release --locked --bin jas
          "$PROGRAM" solve 'x^2 + y^2 = 5, x*y = 2'
          mkdir "$NAME" packages
          cp "$PROGRAM" README.md LICENSE-APACHE LICENSE-MIT "$NAME"
          python jas-py/notices.py jas-cli "$NAME/LICENSE-THIRD-PARTY"
          tar -czf "packages/$NAME.tar.gz" "$NAME"
          cp target/wheels/*.whl packages
      - name: Keep one sdist
        if: matrix.platform == 'linux-x86_64'
        run: cp target/wheels/*.tar.gz packages

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: packages
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: packages
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes packages/*

#!/usr/bin/env bash
# Gradescope runs this once, to build its image. It installs what submissions are built and run with.
set -eu
export DEBIAN_FRONTEND=noninteractive

missing=()
for pair in javac:default-jdk-headless python3:python3 gcc:gcc g++:g++ make:make node:nodejs; do
    command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
done
if ((${#missing[@]})); then
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi
# Only submissions written in Rust need this, so the autograder works without it.
command -v rustc >/dev/null || apt-get install -y -qq --no-install-recommends rustc || true

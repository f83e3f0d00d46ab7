#!/bin/sh
# Generates ./configure. It configures and builds nothing.
set -eu
cd "$(dirname "$0")"
mkdir -p build-aux/autotools
autoreconf --install

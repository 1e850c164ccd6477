#!/bin/sh
# Installs what the tests need beyond Python packages: Chromium, and on Linux the libraries that
# the training renderer (skia) loads. The argument is the Python that has Playwright.
set -eu

wanted=""
if [ -z "${CHARTLAS_CHROMIUM:-}" ] && ! command -v chromium >/dev/null; then
    # Ubuntu's package is a snap, which Playwright cannot drive.
    if [ "$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release; then
        wanted="chromium"
    else
        "$1" -m playwright install chromium
    fi
fi

if command -v dpkg >/dev/null; then
    for package in libegl1 libgl1 libfontconfig1; do
        dpkg -s "$package" >/dev/null 2>&1 || wanted="$wanted $package"
    done
fi

if [ -n "$wanted" ]; then
    root=$([ "$(id -u)" = 0 ] || echo sudo)
    $root apt-get update -qq
    $root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends $wanted >/dev/null
fi

#!/bin/sh
# Makes sure that the browser tests have a Chromium. The argument is the Python that has Playwright.
set -eu

if [ -n "${CHARTLAS_CHROMIUM:-}" ] || command -v chromium >/dev/null; then
    exit 0
fi

if [ "$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium >/dev/null
else
    "$1" -m playwright install chromium
fi

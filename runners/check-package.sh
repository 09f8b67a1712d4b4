#!/bin/bash
# Builds the Debian package, installs it on this machine, solves a shipped example where the
# checkout cannot be seen, and removes the package again. Needs root or sudo.
# shellcheck source=runners/dev/setup.sh
source "$(dirname "$0")/dev/setup.sh"

if dpkg-query -W -f '${Status}' samsp 2>/dev/null | grep -q ' installed'; then
  note "The package samsp is installed, and this check would replace it. Remove it first."
  exit 2
fi
install_for_building
install_packages dpkg-dev file
configure build
build build samsp
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"; quietly as_root dpkg --purge samsp' EXIT
quietly cpack --config build/CPackConfig.cmake -B "$scratch"
quietly apt_get install "$scratch"/samsp_*.deb

# An empty file system covers the checkout, for this one command only.
# shellcheck disable=SC2016
as_root unshare --mount sh -ec '
  cd /
  mount -t tmpfs none "$0"
  export PATH=/usr/bin:/bin
  samsp --version
  samsp solve /usr/share/samsp/instances/first.xml --json | grep "\"status\": \"optimal\""' "$PWD"
note "The package works without the checkout."

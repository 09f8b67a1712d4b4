#!/bin/bash
# Installs what is missing, builds build/samsp, and solves a first instance.
# shellcheck source=runners/dev/setup.sh
source "$(dirname "$0")/dev/setup.sh"

install_for_building
configure build
build build samsp
build/samsp solve instances/first.xml

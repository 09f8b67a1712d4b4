#!/bin/bash
# Installs what is missing, builds build/samsp, and solves a first instance.
# shellcheck source=runners/setup.sh
source "$(dirname "$0")/setup.sh"

install_for_building
configure build
build build samsp
build/samsp solve instances/first.xml

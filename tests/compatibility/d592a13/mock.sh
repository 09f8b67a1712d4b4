#!/bin/sh
if [ "$1" = --fast ]; then echo unsat; else echo unknown; fi

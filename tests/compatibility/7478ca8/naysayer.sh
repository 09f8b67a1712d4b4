#!/bin/sh
echo unsat

#!/bin/sh
# Checks the files in answers/. Any options go to `cfgrade check`.
set -eu
cd "$(dirname "$0")"

@FIND@

exec "$cfgrade" check assignment.cfgpack answers "$@"

#!/usr/bin/env bash
# Gradescope runs this once, to build the image. It needs no network.
set -eu
root="${AUTOGRADER_DIR:-/autograder}"
chmod +x "$root/source/cfgrade"

# Grading an empty submission shows now, and not on the first student, that the program runs here.
empty="$(mktemp -d)"
"$root/source/cfgrade" check @ARGUMENTS@ "$empty" >/dev/null || [ $? -eq 1 ]
rmdir "$empty"

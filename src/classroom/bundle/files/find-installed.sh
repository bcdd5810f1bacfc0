cfgrade=.cfgrade/tool/bin/cfgrade
if [ ! -x "$cfgrade" ]; then
  { @INSTALL@; } >&2 || exit 2
fi

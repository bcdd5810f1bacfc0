if [ "$(uname -sm)" = "Linux x86_64" ]; then
  cfgrade=.cfgrade/cfgrade
  chmod +x "$cfgrade"
elif ! cfgrade="$(command -v cfgrade)"; then
  echo "The program in this repository is for Linux on x86-64. Install cfgrade, or push to see the feedback." >&2
  exit 2
fi

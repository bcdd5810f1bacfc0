"""Writes NOTICES.txt from the licence files of the crates that are built into the program.

With `--check`, it fails if that file is not current.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGETS = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]
HEAD = "cfgrade is under the MIT licence. It is built with the work of others, under the terms below.\n"
NOTICE = re.compile(r"^(licen[cs]e|copying|copyright|notice)", re.IGNORECASE)
OWNER = re.compile(r"^[^\w\n]*(copyright (\(c\)|©|\d{4})|©).*\n", re.IGNORECASE | re.MULTILINE)
# Where a crate offers a choice, MIT is taken and these are left out.
ALTERNATIVE = re.compile(r"apache|zlib|unlicense|0bsd|boost|cc0", re.IGNORECASE)


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments, "--locked"], cwd=ROOT, check=True, stdout=subprocess.PIPE
    ).stdout.decode()


def crates() -> list[tuple[str, str, Path]]:
    """The name, the licence and the folder of each."""
    targets = [f"--target={target}" for target in TARGETS]
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", *targets)
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    platforms = [f"--filter-platform={target}" for target in TARGETS]
    packages = json.loads(cargo("metadata", "--format-version=1", *platforms))["packages"]
    return sorted(
        (package["name"], package["license"], Path(package["manifest_path"]).parent)
        for package in packages
        if package["source"] and (package["name"], "v" + package["version"]) in used
    )


def notice_files(licence: str, folder: Path) -> list[Path]:
    """Fonts and character maps have their notices among a crate's assets, and a C library beside its source."""
    paths = (path for pattern in ["*", "assets/**/*", "c_src/**/*"] for path in folder.glob(pattern))
    files = sorted(path for path in paths if NOTICE.match(path.name))
    has_mit = "AND" not in licence and any("MIT" in path.name.upper() for path in files)
    return [path for path in files if path.is_file() and not (has_mit and ALTERNATIVE.search(path.name))]


def notices() -> str:
    texts: dict[str, str] = {}
    users: dict[str, list[str]] = defaultdict(list)
    for name, licence, folder in crates():
        own = [path.read_text(encoding="utf-8") for path in notice_files(licence, folder)]
        for text in own or [f"Under {licence}, whose terms are given here for other crates."]:
            terms = OWNER.sub("", text).strip()
            key = " ".join(re.findall(r"\w+", terms.lower()))
            texts.setdefault(key, terms)
            owners = [match.group().strip() for match in OWNER.finditer(text)]
            users[key].append(": ".join([name, "; ".join(owners)]) if owners else name)
    parts = ["\n".join(dict.fromkeys(users[key])) + f"\n\n{terms}\n" for key, terms in texts.items()]
    return re.sub(r"[ \t]+\n", "\n", f"\n{'=' * 79}\n".join([HEAD, *parts]))


def main() -> None:
    file, text = ROOT / "NOTICES.txt", notices()
    if "--check" not in sys.argv:
        file.write_bytes(text.encode())
    elif file.read_text(encoding="utf-8") != text:
        sys.exit("NOTICES.txt is not current. Run `python3 scripts/notices.py`.")


if __name__ == "__main__":
    main()

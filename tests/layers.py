#!/usr/bin/env python3
"""Fails if a source folder includes one that is not below it, or two headers define one class.

Run by "./run lint", from the project's root.
"""

import re
import sys
from pathlib import Path
from typing import Iterator, Optional

# From the top down. Folders on one line do not include each other either.
LAYERS: list[list[str]] = [
    ["app"],
    ["ui/window"],
    ["ui/teaching"],
    ["ui/files"],
    ["ui/panels"],
    ["ui/scene"],
    ["ui/widgets"],
    ["ui/document"],
    ["core/teaching"],
    ["core/io"],
    ["core/derivation"],
    ["core/frames", "core/symbolic", "core/sandbox", "core/view"],
    ["core/parallel"],
    ["core/ik"],
    ["core/workspace"],
    ["core/collision"],
    ["core/kinematics"],
    ["core/model"],
    ["core/spatial", "core/simd"],
    ["core/base"],
]
DEPTHS: dict[str, int] = {folder: depth for depth, folders in enumerate(LAYERS) for folder in folders}


def folder_of(path: str) -> Optional[str]:
    return next((folder for folder in DEPTHS if path.startswith(folder + "/")), None)


def faults_in(file: Path) -> Iterator[str]:
    own = folder_of(file.as_posix())
    if own is None:
        yield f"{file}: its folder has no place in {__file__}"
        return
    for header in re.findall(r'^#include ["<](.*)[">]', file.read_text(encoding="utf-8"), re.MULTILINE):
        other = folder_of(header)
        if other is not None and other != own and DEPTHS[other] <= DEPTHS[own]:
            yield f"{file}: it includes {header}, but {other} is not below {own}"
        if header.startswith("Q") and not own.startswith("ui/"):
            yield f"{file}: it includes {header}, but only ui may use Qt"
        if header.startswith("Qt3D") and own != "ui/scene":
            yield f"{file}: it includes {header}, but only ui/scene may use Qt 3D"


def clashes_among(headers: list[Path]) -> Iterator[str]:
    """The linker would mix up two classes of one name without a word."""
    homes: dict[tuple[str, str], Path] = {}
    for header in headers:
        for name in re.findall(r"^(?:struct|class) (\w+) (?::.*)?\{", header.read_text(encoding="utf-8"), re.MULTILINE):
            home = homes.setdefault((header.parts[0], name), header)
            if home != header:
                yield f"{header}: {name} is also defined in {home}"


def main() -> int:
    files = sorted(file for root in ("app", "core", "ui") for file in Path(root).rglob("*") if file.suffix in (".cpp", ".h"))
    faults = [fault for file in files for fault in faults_in(file)]
    faults += clashes_among([file for file in files if file.suffix == ".h"])
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults or not files else 0


if __name__ == "__main__":
    sys.exit(main())

"""Redraw the pictures of docs/python.md by running its example, and then the call beside each."""

import os
import re
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1].resolve()


def main() -> None:
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    names: dict[str, object] = {}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "data").symlink_to(ROOT / "data")
        os.chdir(folder)
        exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0], names)
        os.chdir(ROOT)
    for call, picture in re.findall(r"\| `(results\.figure.*?)`.*\]\((.*\.png)\)", page):
        eval(call, names).savefig(ROOT / "docs" / picture, dpi=110)


if __name__ == "__main__":
    main()

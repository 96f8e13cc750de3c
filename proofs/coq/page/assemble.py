"""Put the page together as one file: python assemble.py CHECKER.js PAGE.html"""

import base64
import hashlib
import json
import re
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
EXAMPLE = FOLDER.parents[2] / "docs/examples/square-certificate.json"
PAGE_SCRIPTS = ["text", "question", "command", "slots", "run", "advice", "verdict", "main"]
WORKER_SCRIPTS = ["glance", "worker"]


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def joined(names: list[str]) -> str:
    return "\n".join(['"use strict";', *(read(FOLDER / f"{name}.js") for name in names)])


def inline_code(code: str) -> str:
    """Return our own code as it is, unless HTML would read a part of it as markup."""
    if found := re.search(r"</(script|style)|<!--", code, re.IGNORECASE):
        raise ValueError(f"{found[0]} cannot stand in the page's own code")
    return code


def inline_data(data: object) -> str:
    """Return JSON without a single <, so that no text in it can end its element."""
    return json.dumps(data).replace("<", "\\u003c")


def hash_source(code: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(code.encode()).digest()).decode()}'"


def policy(script: str, style: str) -> str:
    """Allow this script, this style and a worker made in the page, which inherits the policy."""
    rules = [
        "default-src 'none'",
        f"script-src {hash_source(script)}",
        f"style-src {hash_source(style)}",
        "worker-src blob:",
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
    ]
    return "; ".join(rules)


def page(checker: str) -> str:
    script = inline_code(joined(PAGE_SCRIPTS))
    style = inline_code(read(FOLDER / "page.css"))
    embedded = {
        # The function keeps our names and our strict mode apart from the checker's.
        "worker": f"{checker}\n;(() => {{\n{joined(WORKER_SCRIPTS)}}})();\n",
        "example": {"name": EXAMPLE.name, "text": read(EXAMPLE)},
    }
    parts = {
        "policy": policy(script, style),
        "style": style,
        "embedded": inline_data(embedded),
        "script": script,
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda place: parts[place[1]], read(FOLDER / "page.html"))


if __name__ == "__main__":
    checker_path, page_path = map(Path, sys.argv[1:])
    page_path.write_bytes(page(read(checker_path)).encode())

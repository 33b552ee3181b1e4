"""Records what a release does, so that the tests can hold every later one to it.

    python scripts/pin_release.py target/release/ratefile

Run it in the release's own checkout. It writes tests/releases/VERSION.zip, and copies examples/library.rs beside it.
Name that copy at the end of tests/integration/releases.rs.
"""

import csv
import io
import json
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
IDAHO = "filings/idaho-increased-limits"
# Between them these print every JSON field. `changed` is the insurer-adoption starter with another profit provision.
COMMANDS = [
    ["check", "filings/tennessee-zone-rated", "--json"],
    ["check", IDAHO, "--against", "published.csv", "--json"],
    ["check", "filings/new-insurer-adoption", "--swing", "1%", "--json"],
    ["explain", IDAHO, "rule-100.1000000.heavy", "--json"],
    ["diff", "filings/new-insurer-adoption", "filings/changed", "--json"],
    ["diff", "package", "filings/changed", "--json"],
]


def fields(value: object, path: str = "") -> set[str]:
    """The path and type of each value in some JSON, but for nulls."""
    if isinstance(value, dict):
        return {found for key, inner in value.items() for found in fields(inner, f"{path}/{key}")}
    if isinstance(value, list):
        return {found for inner in value for found in fields(inner, f"{path}/*")}
    kind = {str: "text", bool: "flag", int: "number", float: "number"}.get(type(value))
    return {f"{path}: {kind}"} if kind else set()


def keys(schema: dict, path: str = "") -> set[str]:
    """The dotted path of each key that a schema describes."""
    found = set()
    for key, inner in schema.get("properties", {}).items():
        found |= {path + key} | keys(inner, f"{path}{key}.")
    for part in ["items", "additionalProperties", "x-columns"]:
        if isinstance(schema.get(part), dict):
            found |= keys(schema[part], path)
    return found


def record(program: Path, work: Path) -> dict[str, bytes]:
    def run(*arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([program, *arguments], cwd=work, capture_output=True, text=True)

    def flags(command: list[str]) -> dict[str, list[str]]:
        text = run(*command, "--help").stdout
        found = {" ".join(command): re.findall(r"(?m)(?:^ +|(?<=-\w, )|(?<=alias: ))(--?[a-zA-Z][\w-]*)", text)}
        listed = re.search(r"(?s)Commands:\n(.*?)\n\n", text)
        for name in re.findall(r"(?m)^  (\S+)", listed[1] if listed else ""):
            found |= {} if name == "help" else flags([*command, name])
        return found

    shutil.copytree(ROOT / "inputs", work / "filings")
    kinds = json.loads(run("schema").stdout)["properties"]["kind"]["enum"]
    for kind in kinds:
        run("new", kind, f"filings/new-{kind}").check_returncode()
        run("new", kind, f"copies/{kind}", "--templates").check_returncode()
        shutil.copytree(work / f"copies/{kind}/templates", work / "templates", dirs_exist_ok=True)
    changed = shutil.copytree(work / "filings/new-insurer-adoption", work / "filings/changed") / "filing.yaml"
    changed.write_text(changed.read_text().replace("profit: 5%", "profit: 6%"))
    for schema in work.glob("filings/*/filing.schema.json"):
        schema.unlink()
    (work / "published.csv").write_text("id,published,difference,cause\nrule-100.1000000.heavy,1.70,0.02,A misprint\n")
    run("build", "filings").check_returncode()
    run("build", "filings/new-insurer-adoption", "--format", "md,csv,xlsx", "-o", "built").check_returncode()
    (work / "built/new-insurer-adoption").rename(work / "package")

    stored = [path for part in ["filings", "templates", "package"] for path in (work / part).rglob("*")]
    files = {path.relative_to(work).as_posix(): path.read_bytes() for path in stored if path.is_file()}
    files["published.csv"] = (work / "published.csv").read_bytes()
    packages = {}
    for package in sorted((work / "output").iterdir()):
        names = sorted(path.relative_to(package).as_posix() for path in package.rglob("*") if path.is_file())
        rates = {name: (package / name).read_text() for name in names if name.startswith("rates/")}
        rows = list(csv.reader(io.StringIO((package / "figures.csv").read_text())))
        packages[package.name] = {
            "files": [name for name in names if name != ".ratefile"],
            "rates": rates,
            "columns": rows[0],
            "figures": {row[0]: row[1] for row in rows[1:]},
        }
    commands = []
    for arguments in COMMANDS:
        done = run(*arguments)
        found = fields(json.loads(done.stdout))
        # An explanation nests without end, and three levels show its shape.
        commands.append({"run": arguments, "exit": done.returncode, "fields": sorted(f for f in found if f.count("*") < 4)})
    expected = {
        "packages": packages,
        "commands": commands,
        "flags": flags([]),
        "keys": {kind: sorted(keys(json.loads(run("schema", kind).stdout))) for kind in kinds},
    }
    return files | {"expected.json": json.dumps(expected, separators=(",", ":")).encode()}


if __name__ == "__main__":
    program = Path(sys.argv[1]).resolve()
    version = subprocess.check_output([program, "--version"], text=True).split()[-1]
    with tempfile.TemporaryDirectory() as folder:
        files = record(program, Path(folder))
    (ROOT / "tests/releases").mkdir(exist_ok=True)
    with zipfile.ZipFile(ROOT / f"tests/releases/{version}.zip", "x") as archive:
        for name, data in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)
    # Rust does not let an included file begin with a module's comment.
    example = re.sub(r"(?m)^//!.*\n", "", (ROOT / "examples/library.rs").read_text())
    (ROOT / f"tests/releases/{version}-library.rs").write_text(example.lstrip())

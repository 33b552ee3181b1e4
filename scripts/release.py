"""Makes target/dist/ratefile-VERSION-PLATFORM.tar.gz: the program, its manual, and the licences of all that is in it.

    python scripts/release.py
"""
import json
import re
import subprocess
import sys
import tarfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.I)


def run(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, encoding="utf-8", stdout=subprocess.PIPE).stdout


def licence_files(folder: Path) -> list[Path]:
    """Those at the top, and those of the code and data that a crate brings with it."""
    return sorted(path for path in folder.rglob("*") if path.is_file() and LICENCE_FILE.match(path.name) and path.suffix != ".rs")


def standard_licence(crate: dict) -> Path:
    """For a crate published without its licence's text: the standard text of a licence that it offers."""
    for offered in re.split(r" OR |/", crate["license"] or ""):
        if (text := ROOT / f"scripts/licences/{offered}.txt").is_file():
            return text
    sys.exit(f"{crate['name']} has no licence file: add the text of {crate['license']} to scripts/licences")


def main() -> None:
    run("cargo", "build", "--release", "--locked")
    platform = run("rustc", "--print", "host-tuple").strip()
    metadata = json.loads(run("cargo", "metadata", "--locked", "--format-version=1", f"--filter-platform={platform}"))
    tree = run("cargo", "tree", "--locked", "--edges=normal", "--prefix=none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates = [it for it in metadata["packages"] if (it["name"], f"v{it['version']}") in linked and it["source"]]
    version = next(it["version"] for it in metadata["packages"] if it["name"] == "ratefile")

    target, name = Path(metadata["target_directory"]), f"ratefile-{version}-{platform}"
    (target / "dist").mkdir(exist_ok=True)
    index = target / "dist/crates.txt"
    index.write_text("".join(f"{it['name']} {it['version']}: {it['license']}; {it['repository'] or ''}\n" for it in crates), encoding="utf-8")
    program = "ratefile.exe" if "windows" in platform else "ratefile"
    files = {program: target / "release" / program, "README.md": ROOT / "README.md", "docs": ROOT / "docs"}
    files |= {path.name: path for path in ROOT.glob("LICENSE*")}
    files |= {"licences/crates.txt": index, "licences/liberation-fonts/LICENSE": ROOT / "templates/fonts/LICENSE"}
    # The standard library is linked in too.
    rust = Path(run("rustc", "--print", "sysroot").strip()) / "share/doc/rust"
    files |= {f"licences/rust/{name}": rust / name for name in ["COPYRIGHT-library.html", "licenses"]}
    for crate in crates:
        folder = Path(crate["manifest_path"]).parent
        texts = {path.relative_to(folder).as_posix(): path for path in licence_files(folder)} or {"LICENSE": standard_licence(crate)}
        files |= {f"licences/{folder.name}/{inside}": path for inside, path in texts.items()}

    with tarfile.open(target / f"dist/{name}.tar.gz", "w:gz") as archive:
        for inside, path in files.items():
            archive.add(path, f"{name}/{inside}")
        print(archive.name)


if __name__ == "__main__":
    main()

"""Times ratefile beside its peers, and prints a table for docs/figures.md.

    pip install pypandoc_binary typst polars numpy camelot-py reportlab xlsxwriter
    cargo build --release --bins --examples
    python bench/run.py [typesetting] [territories] [batch] [policies] [sizes] [claims] [rating] [diff] [tables FOLDER]

It needs Linux, and LibreOffice for one row. The commands that are compared take turns, and each figure is a median.
`tables` runs only when it is named, with a folder of labelled PDFs as pages.py describes.
"""
import json
import math
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from os import wait4
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import pages

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / "target/release"
RATEFILE = RELEASE / "ratefile"
MINNESOTA = "inputs/minnesota-basic-limits"
# Pandoc drops the HTML anchors, and Typst refuses a link to nowhere.
UNLINK = "function Link(link) return link.content end"


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def once(command: str) -> Cost:
    start = perf_counter()
    _, status, usage = wait4(subprocess.Popen(command, shell=True, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    return Cost(perf_counter() - start, usage.ru_maxrss * 1024 / 1e6)


def costs(*commands: str, runs: int = 5) -> list[Cost]:
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [Cost(*map(statistics.median, zip(*own))) for own in zip(*rounds)]


def row(work: str, ours: Cost, against: str = "", result: str = "") -> None:
    print(f"| {work} | {ours} | {against} | {result} |", flush=True)


def build(work: Path, filing: str, options: str = "") -> str:
    return f"{RATEFILE} build {work / filing} -o {work / 'output'} {options}"


def typesetting(work: Path) -> None:
    import pypandoc

    once(build(work, MINNESOTA, "--format md"))
    peer = Path(shutil.copytree(work / "output/minnesota-basic-limits", work / "peer"))
    (peer / "unlink.lua").write_text(UNLINK)
    pandoc = f"cd {peer} && {pypandoc.get_pandoc_path()} --quiet -f gfm filing.md"
    typst = f"{sys.executable} -c \"import typst; typst.compile('a.typ', output='a.pdf')\""
    ours = {"all its PDFs": "--format pdf", "untagged PDFs": "--format pdf --untagged", "Markdown": "--format md"}
    ours |= {"HTML": "--format html", "Word": "--format docx"}
    theirs, everything, *found = costs(
        f"{pandoc} -s -L unlink.lua -V mainfont='Libertinus Serif' -o a.typ && {typst}",
        build(work, MINNESOTA),
        *(build(work, MINNESOTA, options) for options in ours.values()),
    )
    for name, cost in zip(ours, found):
        row(f"Minnesota to {name}", cost, f"pandoc and Typst: {theirs}", f"{theirs.seconds / cost.seconds:.1f} times as fast")
    [office] = costs(f"{pandoc} -o a.docx && soffice --headless --convert-to pdf a.docx 2>&1", runs=1)
    row("Minnesota to all its PDFs", found[0], f"pandoc and LibreOffice: {office}", f"{office.seconds / found[0].seconds:.1f} times as fast")
    row("Minnesota in every format", everything)


def territories(work: Path) -> None:
    larger = Path(shutil.copytree(work / MINNESOTA, work / "inputs/larger"))
    tenfold = lambda line: "".join(f"{line[1]}{copy or ''}{line[2]}" for copy in range(10))
    for file in [*larger.glob("territories/*.csv"), larger / "current-loss-costs.csv", larger / "classes.yaml"]:
        file.write_text(re.sub(r"^( *)(1[0-2]\d *[,|].*\n)", tenfold, file.read_text(), flags=re.M))
    usual, large = costs(build(work, MINNESOTA), build(work, "inputs/larger"), runs=3)
    growth = f"{large.seconds / usual.seconds:.1f} times the time, {large.megabytes / usual.megabytes:.1f} times the memory"
    row("Minnesota with 190 territories", large, f"with 19: {usual}", growth)


def batch(work: Path) -> None:
    own = (work / "inputs/idaho-increased-limits/filing.yaml").read_text()
    own = own.replace("../shared", "../../inputs/shared").replace(", review.yaml", ", ../../inputs/idaho-increased-limits/review.yaml")
    for number in range(10, 61):
        (work / f"states/{number}").mkdir(parents=True)
        (work / f"states/{number}/filing.yaml").write_text(own.replace("state: Idaho", f"state: State {number}"))
    root = f"--root {work}"
    together, apart, one_core, ten = costs(
        build(work, "states", root),
        f"for state in {work}/states/*; do {RATEFILE} build $state -o {work}/output {root} || exit 1; done",
        "taskset -c 0 " + build(work, "states", root),
        build(work, "states/1?", root),
        runs=3,
    )
    row("51 states in one command", together, f"a command for each: {apart}", f"{apart.seconds / together.seconds:.2f} times as fast")
    row("51 states in one command", together, f"on one core: {one_core}", f"{one_core.seconds / together.seconds:.2f} times as fast")
    row("10 states in one command", ten)


def streamed(work: Path, kind: str, filing: str, sizes: list[int], tables: str = "") -> None:
    file = work / filing / f"{kind}.csv"
    for rows in sizes:
        once(f"{RELEASE}/examples/simulate {kind} {rows} {tables} > {file}")
        ours, parsing = costs(build(work, filing, "--format md"), f"{RELEASE}/examples/count_rows {file}")
        row(f"{rows:,} rows of {kind} to Markdown", ours, f"parsing alone: {parsing.seconds:.3g} s", f"{ours.seconds / parsing.seconds:.1f} times as long")


def policies(work: Path) -> None:
    streamed(work, "policies", "inputs/insurer-adoption", [10**6])


def adoption(work: Path, zips: int, classes: int, rows: int, ending: str = "csv") -> str:
    """The adoption starter with a simulated manual and book of some size. Gives its folder's name."""
    name = f"{zips}-{classes}-{rows}-{ending}"
    once(f"{RATEFILE} new insurer-adoption {work / name}")
    draw = random.Random(1)

    def write(file: str, heading: str, lines: Iterable[str]) -> None:
        (work / name / file).write_text("\n".join([heading, *lines]) + "\n")

    for file, level in [("loss-costs.csv", 400), ("current-rates.csv", 560)]:
        write(file, "ZIP,Liability,Collision", (f"{10000 + it},{level + it % 97},{level // 2 + it % 53}" for it in range(zips)))
    write("classes.csv", "Class,Liability,Collision", (f"C{it},{1 + it / 100:.2f},{1 + it / 200:.3f}" for it in range(classes)))
    heading = ["policy", "territory", "class", "coverage", "exposure"]
    book = []
    for policy in range(rows // 2):
        risk = [f"P{policy}", 10000 + draw.randrange(zips), f"C{draw.randrange(classes or 1)}"]
        book += [[*risk, coverage, draw.randint(1, 5)] for coverage in ["liability", "collision"]]
    book = [line if classes else line[:2] + line[3:] for line in [heading, *book]]
    if ending == "csv":
        write("policies.csv", ",".join(book[0]), (",".join(map(str, line)) for line in book[1:]))
    else:
        import xlsxwriter

        with xlsxwriter.Workbook(work / name / "policies.xlsx") as workbook:
            sheet = workbook.add_worksheet()
            for number, line in enumerate(book):
                sheet.write_row(number, 0, line)
    inputs = work / name / "filing.yaml"
    factors = "\n  current_class_factors: classes.csv" if classes else ""
    text = inputs.read_text().replace("policies.csv", f"policies.{ending}")
    inputs.write_text(text.replace("current_rates: current-rates.csv", f"current_rates: current-rates.csv{factors}"))
    return name


def sizes(work: Path) -> None:
    for title, tenth, whole in [
        ("20,000 ZIP codes and 1,000,000 policy rows", (2000, 0, 100_000), (20_000, 0, 1_000_000)),
        ("2,000 ZIP codes by 100 classes", (200, 100, 2000), (2000, 100, 20_000)),
        ("250,000 policy rows in a workbook", (20, 5, 25_000, "xlsx"), (20, 5, 250_000, "xlsx")),
    ]:
        # A child's peak memory starts from its parent's, so the books are made in another process.
        with ProcessPoolExecutor(2) as pool:
            names = [job.result() for job in [pool.submit(adoption, work, *size) for size in [tenth, whole]]]
        small, large = costs(*(build(work, name, "--format md 2>/dev/null") for name in names), runs=3)
        row(f"{title}, to Markdown", large, f"a tenth of them: {small}", f"{large.seconds / small.seconds:.1f} times as long")


def claims(work: Path) -> None:
    streamed(work, "claims", "inputs/limits-from-claims", [10**6, 10**7], "light-and-medium all-other")


def rating(work: Path) -> None:
    peer = f"{sys.executable} {ROOT}/bench/rating.py"
    ours = f"{RATEFILE} rate {work}/current {work}/book.csv --proposed {work}/proposed --json"
    for order in ["in order", "shuffled"]:
        once(f"{peer} write {work} 2000000 {order}")
        commands = [ours, f"{peer} polars {work}", f"taskset -c 0 {ours}"]
        own, theirs, on_one_core = (json.loads(subprocess.check_output(command, shell=True)) for command in commands)
        # Polars can round an exact half cent down.
        if own != on_one_core or not all(math.isclose(own[name], theirs[name], rel_tol=1e-7) for name in theirs):
            sys.exit(f"the results differ: {own}, {theirs}, {on_one_core}")
        usual, polars = costs(*commands[:2], runs=9)
        row(f"2,000,000 rows rated twice, {order}", usual, f"Polars: {polars}", f"{polars.seconds / usual.seconds:.1f} times as fast")
        once(f"{peer} write {work} 20000000 {order}")
        [large] = costs(ours, runs=3)
        row(f"20,000,000 rows, {order}", large, "a tenth of them", f"{large.seconds / usual.seconds:.1f} times as long")


def diff(work: Path) -> None:
    for count in [200, 2000]:
        pages.manual(work / f"old-{count}.pdf", count, 0)
        pages.manual(work / f"new-{count}.pdf", count, 0.01)
    usual, large = costs(*(f"{RATEFILE} diff {work}/old-{count}.pdf {work}/new-{count}.pdf; test $? = 1" for count in [200, 2000]))
    row("`diff` of two PDFs of 2,000 pages", large, f"of 200: {usual}", f"{large.seconds / usual.seconds:.1f} times as long")


def tables(work: Path) -> None:
    folder = Path(sys.argv[sys.argv.index("tables") + 1]).resolve()
    each = [f"{RATEFILE} tables {case}/old.pdf -o {work}/ours/{case.name} 2>&1" for case in pages.cases(folder)]
    flavors = ["lattice", "stream", "hybrid"]
    peers = [f"{sys.executable} {ROOT}/bench/pages.py {flavor} {folder} {work}/{flavor} 2>&1" for flavor in flavors]
    ours, *theirs = costs("; ".join([*each, "true"]), *peers, runs=3)
    for flavor, cost in zip(flavors, theirs):
        shares = f"{pages.share_right(folder, work / 'ours')} figures right, against {pages.share_right(folder, work / flavor).split()[0]}"
        row(f"`tables` on {len(each)} PDFs", ours, f"camelot, {flavor}: {cost}", f"{shares}, and {cost.seconds / ours.seconds:.0f} times as fast")


if __name__ == "__main__":
    print("| Work | ratefile | Against | Result |\n|---|---|---|---|")
    for part in [typesetting, territories, batch, policies, sizes, claims, rating, diff, tables]:
        if part.__name__ in sys.argv or (len(sys.argv) == 1 and part is not tables):
            with tempfile.TemporaryDirectory() as folder:
                shutil.copytree(ROOT / "inputs", Path(folder) / "inputs")
                part(Path(folder))

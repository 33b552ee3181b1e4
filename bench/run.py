"""Times ratefile beside its peers, and prints a table for docs/figures.md.

    pip install pypandoc_binary typst polars numpy camelot-py reportlab xlsxwriter
    cargo build --release --bins --examples
    python bench/run.py [typesetting] [territories] [batch] [policies] [sizes] [manual] [claims] [rating] [diff] [tables FOLDER]

It needs Linux, and LibreOffice for one row. The commands that are compared take turns, and each figure is a median.
`tables` runs only when it is named, with a folder of labelled PDFs as pages.py describes.
"""
import filecmp
import json
import math
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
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
# Minnesota's selected ratio of unallocated expense for bodily injury, which moves its liability loss costs.
SELECTION_FILE = "inputs/shared/basic-limits/expenses.yaml"
SELECTION = re.compile(r"(selected_ratio: )([\d.]+)")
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
    peers = f"{pandoc} -s -L unlink.lua -V mainfont='Libertinus Serif' -o a.typ && {typst}"
    # Each has its own folder, so that none spends time in clearing away another's files.
    builds = [f"{RATEFILE} build {work / MINNESOTA} -o {work}/output-{at} {it}" for at, it in enumerate(["", *ours.values()])]
    theirs, everything, *found = costs(peers, *builds, runs=7)
    for name, cost in zip(ours, found):
        row(f"Minnesota to {name}", cost, f"pandoc and Typst: {theirs}", f"{theirs.seconds / cost.seconds:.1f} times as fast")
    [office] = costs(f"{pandoc} -o a.docx && soffice --headless --convert-to pdf a.docx 2>&1", runs=1)
    row("Minnesota to all its PDFs", found[0], f"pandoc and LibreOffice: {office}", f"{office.seconds / found[0].seconds:.1f} times as fast")
    row("Minnesota in every format", everything)
    watching(work, peers)


def watching(work: Path, peers: str) -> None:
    """From saving a new selection to having its PDFs, which must be those of a fresh build."""
    file = work / SELECTION_FILE
    text, own, theirs = file.read_text(), [], []
    command = [RATEFILE, "build", work / MINNESOTA, "-o", work / "watched", "--format", "pdf", "--watch"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as watcher:
        wait = lambda: next(line for line in watcher.stderr if line.startswith("Watching"))
        wait()
        for step in range(1, 8):
            theirs.append(once(peers).seconds)
            start = perf_counter()
            file.write_text(SELECTION.sub(lambda it: f"{it[1]}{float(it[2]) + step / 10:.1f}", text, count=1))
            wait()
            own.append(perf_counter() - start)
        watcher.kill()
    once(build(work, MINNESOTA, "--format pdf 2>&1"))
    for fresh in (work / "output/minnesota-basic-limits").glob("*.pdf"):
        if not filecmp.cmp(fresh, work / "watched/minnesota-basic-limits" / fresh.name, shallow=False):
            sys.exit(f"{fresh.name} differs from that of a fresh build")
    ours, peer = statistics.median(own), statistics.median(theirs)
    print(f"| The same, under `--watch` | {ours:.3g} s | pandoc and Typst: {peer:.3g} s | {peer / ours:.1f} times as fast |")


def territories(work: Path) -> None:
    larger = Path(shutil.copytree(work / MINNESOTA, work / "inputs/larger"))
    tenfold = lambda line: "".join(f"{line[1]}{copy or ''}{line[2]}" for copy in range(10))
    for file in [*larger.glob("territories/*.csv"), larger / "current-loss-costs.csv", larger / "classes.yaml"]:
        file.write_text(re.sub(r"^( *)(1[0-2]\d *[,|].*\n)", tenfold, file.read_text(), flags=re.M))
    usual, large = costs(build(work, MINNESOTA), build(work, "inputs/larger"), runs=3)
    ratios = f"{large.seconds / usual.seconds:.1f} times the time, {large.megabytes / usual.megabytes:.1f} times the memory"
    row("Minnesota with 190 territories", large, f"with 19: {usual}", ratios)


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


def growth(title: str, tenth: str, whole: str) -> None:
    small, large = costs(f"{tenth} 2>/dev/null", f"{whole} 2>/dev/null", runs=3)
    row(title, large, f"a tenth: {small}", f"{large.seconds / small.seconds:.1f} times as long")


def sizes(work: Path) -> None:
    for title, to, tenth, whole in [
        ("20,000 ZIP codes and 1,000,000 policy rows", "md", (2000, 0, 100_000), (20_000, 0, 1_000_000)),
        ("20,000 ZIP codes and 200,000 policy rows", "pdf", (2000, 0, 20_000), (20_000, 0, 200_000)),
        ("2,000 ZIP codes by 100 classes", "md", (200, 100, 2000), (2000, 100, 20_000)),
        ("250,000 policy rows in a workbook", "md", (20, 5, 25_000, "xlsx"), (20, 5, 250_000, "xlsx")),
    ]:
        # A child's peak memory starts from its parent's, so the books are made in another process.
        with ProcessPoolExecutor(2) as pool:
            names = [job.result() for job in [pool.submit(adoption, work, *size) for size in [tenth, whole]]]
        growth(f"{title}, to `{to}`", *(build(work, name, f"--format {to}") for name in names))


def editions(work: Path, zips: int) -> None:
    """The starter manual with a simulated table of ZIP codes, and an edition in which a third of its factors rise."""
    for name, rise in [(f"current-{zips}", 0), (f"proposed-{zips}", 0.05)]:
        once(f"{RATEFILE} new manual {work / name}")
        factor = lambda it, cycle: f"{0.7 + it % cycle / 500 + (rise if it % 3 == 0 else 0):.3f}"
        lines = [f"{10000 + it},{factor(it, 397)},{factor(it, 211)}" for it in range(zips)]
        (work / name / "territory.csv").write_text("\n".join(["zip,property,liability", *lines, "All others,1.000,1.000\n"]))


def manual(work: Path) -> None:
    def at_both_sizes(title: str, command: Callable[[int], str]) -> None:
        growth(f"A manual with 20,000 ZIP codes, {title}", command(2000), command(20_000))

    for zips in [2000, 20_000]:
        editions(work, zips)
        once(build(work, f"current-{zips}", "--format pdf"))
    for to in ["md", "csv", "xlsx", "docx", "html", "pdf"]:
        redline = lambda zips: build(work, f"proposed-{zips}", f"--current {work}/current-{zips} --format {to}")
        at_both_sizes(f"redlined to `{to}`", redline)
    differ = lambda old, new: f"({RATEFILE} diff {work}/{old} {work}/{new}; test $? = 1)"
    pdf = "output/{}-{}/manual-pages-clean.pdf".format
    at_both_sizes("`diff` of two editions", lambda zips: differ(f"current-{zips}", f"proposed-{zips}"))
    at_both_sizes("`diff` of their PDFs", lambda zips: differ(pdf("current", zips), pdf("proposed", zips)))
    at_both_sizes("`explain`", lambda zips: f"{RATEFILE} explain {work}/proposed-{zips} table-territory.11999.property")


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
    for part in [typesetting, territories, batch, policies, sizes, manual, claims, rating, diff, tables]:
        if part.__name__ in sys.argv or (len(sys.argv) == 1 and part is not tables):
            with tempfile.TemporaryDirectory() as folder:
                shutil.copytree(ROOT / "inputs", Path(folder) / "inputs")
                part(Path(folder))

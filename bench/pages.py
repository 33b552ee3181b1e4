"""The peer and the scorer for reading tables from PDFs, and a simulated manual of any length. See run.py.

A case is a folder with old.pdf and cells.xml, as the ICDAR 2013 table competition labelled them. A figure is read right
if some table has it in a row with its label and under its heading.
"""
import csv
import random
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Iterator, NamedTuple
from xml.etree import ElementTree

# A table's headings are looked for in so many of its first rows.
HEADER_ROWS = 5


class Figure(NamedTuple):
    text: str
    row: str
    column: str


def squeezed(text: str) -> str:
    return re.sub(r"[^a-z0-9.,%]", "", text.lower())


def labelled(case: Path) -> Iterator[Figure]:
    """Each number that has a label in the first column, and a heading of its own above it."""
    for region in ElementTree.parse(case / "cells.xml").iter("region"):
        labels, headings = {}, {}
        cells = region.findall("cell")
        first = min(int(cell.get("start-col")) for cell in cells)
        for cell in sorted(cells, key=lambda cell: (int(cell.get("start-row")), int(cell.get("start-col")))):
            row, column, text = int(cell.get("start-row")), int(cell.get("start-col")), cell.findtext("content")
            if column == first:
                labels.update({at: text for at in range(row, int(cell.get("end-row", row)) + 1)})
            elif column not in headings:
                if int(cell.get("end-col", column)) == column:
                    headings[column] = text
            elif row in labels and re.fullmatch(r"[-+$]?[\d.,]*\d%?", text.strip()):
                yield Figure(*map(squeezed, (text, labels[row], headings[column])))


def right(figures: list[Figure], folder: Path) -> int:
    """How many of the figures the CSV files in a folder have in their places. No cell counts twice."""
    wanted, found = Counter(figures), 0
    for file in sorted(folder.glob("[0-9]*.csv")):
        rows = [[squeezed(cell) for cell in row] for row in csv.reader(file.open())]
        for down, row in enumerate(rows):
            for across, text in enumerate(row):
                label, heading = "".join(row[:across]), "".join(above[across] for above in rows[: min(down, HEADER_ROWS)])
                match = next((it for it in +wanted if it.text == text and it.row in label and it.column in heading), None)
                if match:
                    wanted[match] -= 1
                    found += 1
    return found


def cases(folder: Path) -> list[Path]:
    return sorted(file.parent for file in folder.glob("*/cells.xml"))


def share_right(folder: Path, read: Path) -> str:
    figures = {case.name: list(labelled(case)) for case in cases(folder)}
    found, total = sum(right(own, read / name) for name, own in figures.items()), sum(map(len, figures.values()))
    return f"{found / total:.1%} of {total:,}"


def peer(flavor: str, folder: Path, output: Path) -> None:
    import camelot

    options = {"copy_text": ["v"]} if flavor == "lattice" else {}
    for case in cases(folder):
        (output / case.name).mkdir(parents=True, exist_ok=True)
        for number, table in enumerate(camelot.read_pdf(str(case / "old.pdf"), pages="all", flavor=flavor, **options)):
            table.df.to_csv(output / case.name / f"{number}.csv", header=False, index=False)


def manual(file: Path, pages: int, changed: float) -> None:
    """Simulated rate pages, five to a table, every other table ruled. `changed` is the share of factors that move."""
    from reportlab.pdfgen.canvas import Canvas

    canvas, factors, changes = Canvas(str(file), pagesize=(612, 792)), random.Random(1), random.Random(2)
    for page in range(pages):
        canvas.setFont("Helvetica-Bold", 12)
        canvas.drawString(72, 720, f"Rule {page // 5 + 1}. Factors for Plan {page // 5 + 100}")
        canvas.setFont("Helvetica", 8)
        canvas.drawString(290, 30, f"Page {page + 1}")
        factor = lambda: f"{factors.uniform(0.5, 2) + (changes.random() < changed) / 10:.3f}"
        rows = [[f"{40000 + page % 5 * 50 + row}", *(factor() for _ in range(6))] for row in range(50)]
        for down, row in enumerate([["ZIP", "Fire", "Water", "Wind", "Theft", "Liability", "Other"], *rows]):
            for across, text in enumerate(row):
                canvas.drawString(76 + 64 * across, 690 - 12 * down, text)
        if page // 5 % 2:
            canvas.grid([72 + 64 * at for at in range(8)], [699 - 12 * at for at in range(52)])
        canvas.showPage()
    canvas.save()


if __name__ == "__main__":
    peer(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))

"""A simulated manual and book for the benchmark, and the same rating in Polars.

    python bench/rating.py write FOLDER ROWS [shuffled]
    python bench/rating.py polars FOLDER
"""
import json
import sys
from pathlib import Path

import polars as pl

EDITIONS = ["current", "proposed"]
# The twelve tables, each with its key's levels.
TABLES: dict[str, list[str]] = {
    "territory": [f"T{number:02}" for number in range(40)],
    "zip": [f"{6000 + 3 * number:05}" for number in range(900)],
    "class": [f"C{number:03}" for number in range(120)],
    "tier": [str(number) for number in range(1, 51)],
    "limit": ["25/50", "50/100", "100/300", "250/500"],
    "deductible": ["250", "500", "1000", "2500"],
    "model_year": [str(year) for year in range(1995, 2027)],
    "symbol": [str(number) for number in range(1, 28)],
    "use": ["Pleasure", "Commute", "Business", "Farm"],
    "points": [str(number) for number in range(8)],
    "tenure": [str(number) for number in range(11)],
    "homeowner": ["Y", "N"],
}
FEE, MINIMUM = 25, 300


def write(folder: Path, rows: int, is_shuffled: bool) -> None:
    import numpy

    random = numpy.random.default_rng(1)
    first, *others = TABLES
    for edition in EDITIONS:
        (folder / edition).mkdir(exist_ok=True)
        lines = ["format: 1", "name: A simulated manual", "tables:"]
        for name, levels in TABLES.items():
            values = random.uniform(300, 700, len(levels)).round() if name == first else random.uniform(0.8, 1.25, len(levels)).round(3)
            pl.DataFrame({name: levels, "value": values}).write_csv(folder / edition / f"{name}.csv")
            lines.append(f"  {name}: {{data: {name}.csv, keys: [{name}]}}")
        lines += ["steps:", f"  - {{name: Base rate, start: {first}}}", *(f"  - {{name: {name}, times: {name}}}" for name in others)]
        lines += ["  - {name: Exposure, times: risk.exposure, round: 2}", "policy_steps:"]
        lines += [f"  - {{name: Fee, plus: {FEE}}}", f"  - {{name: Minimum, at_least: {MINIMUM}}}"]
        (folder / edition / "manual.yaml").write_text("\n".join(lines) + "\n")
    with open(folder / "book.csv", "w") as book:
        order = random.permutation(rows) if is_shuffled else numpy.arange(rows)
        for part, positions in enumerate(numpy.array_split(order, max(1, rows // 10**6))):
            draw = lambda levels: pl.Series(levels).gather(random.integers(0, len(levels), len(positions)))
            columns = {name: draw(levels) for name, levels in {**TABLES, "exposure": ["1", "1", "0.5", "0.75"]}.items()}
            policy = "P" + pl.Series(positions // 2).cast(pl.String).str.zfill(8)
            pl.DataFrame({"policy": policy, **columns}).write_csv(book, include_header=part == 0)


def rate(folder: Path) -> None:
    def premium(edition: str) -> pl.Expr:
        product = pl.lit(1.0)
        for name in TABLES:
            values = pl.read_csv(folder / edition / f"{name}.csv", columns=["value"])["value"]
            product *= pl.lit(values).gather(pl.col(name).to_physical())
        return (product * pl.col("exposure")).round(2, mode="half_away_from_zero").alias(edition)

    schema = {"policy": pl.String, **{name: pl.Enum(levels) for name, levels in TABLES.items()}, "exposure": pl.Float64}
    rows = pl.scan_csv(folder / "book.csv", schema=schema).select("policy", *map(premium, EDITIONS))
    policies = rows.group_by("policy").agg(pl.col(EDITIONS).sum()).select((pl.col(EDITIONS) + FEE).clip(MINIMUM))
    change = pl.col("proposed") / pl.col("current") - 1
    totals = policies.select(premium=pl.sum("current"), proposed_premium=pl.sum("proposed"), maximum_change=change.max(), minimum_change=change.min())
    print(json.dumps(totals.collect(engine="streaming").row(0, named=True)))


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(Path(sys.argv[2]), int(sys.argv[3]), "shuffled" in sys.argv)
    else:
        rate(Path(sys.argv[2]))

"""Makes simulated.xlsx, and has LibreOffice save it as .xls and .ods. It needs openpyxl."""

import datetime
import subprocess
from pathlib import Path

import openpyxl

book = openpyxl.Workbook()
book.active.append(["An old draft"])
book.active.sheet_state = "hidden"

rates = book.create_sheet("Rates")
for row in [["Simulated base rates"], [], ["Territory", "All Perils", "Remark"], [1, 2, "a"], [2, 3, "b"], [3, 4, "c"]]:
    rates.append(row)
for row in range(4, 7):
    rates.cell(row, 1).number_format = "00"
    rates.cell(row, 2).number_format = '"$"#,##0.00'
rates.row_dimensions[6].hidden = True
rates.column_dimensions["C"].hidden = True

changes = book.create_sheet("Changes")
changes.append(["Effective Date", "Change"])
changes.append([datetime.date(2022, 7, 1), 0.35])
changes["A2"].number_format = "mmm-yy"
changes["B2"].number_format = "0.0%"

experience = book.create_sheet("Experience")
experience.append(["Year", "Earned", "Claims"])
experience.append(["Ending", "Premium"])
experience.merge_cells("C1:C2")
for year in [2023, 2024, 2025]:
    experience.append([datetime.date(year, 1, 1), 2_000_000, 400])
    experience.cell(experience.max_row, 1).number_format = "yyyy"

book.active = 1
file = Path(__file__).with_name("simulated.xlsx")
book.save(file)
for ending in ["xls", "ods"]:
    subprocess.run(["soffice", "--headless", "--convert-to", ending, "--outdir", file.parent, file], check=True)

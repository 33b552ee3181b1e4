# A starter filing that is made of its own exhibits and formulas, for a line or a method that no other kind has.
# Every figure is simulated: replace it with your own. The tables are the CSV files beside this one.
format: 1
kind: custom

# Who makes the filing. The notice is printed on every page. Optional: logo, colour, copyright.
issuer:
  name: Example Mutual Insurance Company
  address: [2 Sample Street, Anytown]
  notice: An example from a fictional insurer, with simulated data. It has not been filed anywhere.
  actuaries: [The Chief Actuary]

# Where and when it applies. `date` is the date on the letter.
state: Anystate
line_of_business: Pet Health
subject: Rates
filing_number: EX-2026-PET
date: 2026-11-02
effective_date: 2027-07-01
manual: {name: Pet Health Manual}
source_note: This package is an example. All of its data is simulated, and its issuer and state are fictional.

# An insurer sends a letter. An advisory organisation has `circular: {number: ..., regime: ...}` in its place.
letter:
  to: [Department of Insurance, Anystate]

# Any input that is a number can be `=` and a formula.
overall_change: =indication.change

exhibits:
  # A table. The first column of its data labels the rows, and a formula's bare names are cells of the same row.
  experience:
    title: Experience
    data: experience.csv
    columns:
      premium: {heading: Premium at current rates, total: sum}
      losses: {heading: Projected losses, total: sum}
      ratio: {heading: Loss ratio, formula: losses / premium, round: 3, format: "0.0%", total: formula}

  # Numbered lines, in any order. `exhibit.row.column` is one cell of a table.
  indication:
    title: Indicated Change
    lines:
      loss_ratio: {label: Projected loss ratio, formula: experience.total.ratio}
      expenses: {label: Expenses and profit, value: 32.0%}
      change: {label: Indicated change, formula: loss_ratio / (1 - expenses) - 1, round: 3, format: "+0.0%;-0.0%;0.0%"}

  rates:
    title: Proposed Rates
    data: rates.csv
    columns:
      current: {heading: Current monthly rate}
      proposed: {heading: Proposed monthly rate, formula: current * (1 + indication.change), round: 2, format: "$0.00"}

# The manual's pages, redlined. Optional.
rules:
  - number: 1
    title: Base Rates
    tables:
      rates:
        title: Monthly Rate for Each Pet
        columns:
          rate: {heading: Rate, current: rates.current, proposed: rates.proposed}

# Your account of the method goes in templates/custom/method.md, beside this file.

# Three years of unallocated adjustment expense. It gives the line `provision`, for `ulae`.
# The data is simulated. Replace it here, or give `data` beside the `include`.
title: Unallocated Adjustment Expense
data: |
  Year, Losses,  Paid
  2023, 2870000, 223900
  2024, 3310000, 248300
  2025, 3240000, 262400
columns:
  losses: {heading: Paid losses and allocated expense, total: sum}
  paid: {heading: Paid unallocated expense, total: sum}
  ratio: {heading: Ratio, formula: paid / losses, format: "0.0%", total: formula}
lines:
  provision: {label: Provision, formula: total.ratio, round: 3, format: "0.0%"}

# Three years of expenses, split into fixed and variable. It gives the lines `variable` and `fixed`.
# The data is simulated. Replace it here, or give `data` beside the `include`.
title: Expense Provisions
data: |
  Year, Written,  Earned,   Commission, Other acquisition, General, Taxes
  2023, 5210000,  5040000,  682500,     187600,            302400,  119800
  2024, 5560000,  5385000,  733900,     194600,            317700,  127900
  2025, 5930000,  5745000,  770900,     213500,            333200,  139400
columns:
  written: {heading: Written premium, total: sum}
  earned: {heading: Earned premium, total: sum}
  commission: {heading: Commission, total: sum}
  other_acquisition: {heading: Other acquisition, total: sum}
  general: {heading: General expense, total: sum}
  taxes: {heading: "Taxes, licenses and fees", total: sum}
lines:
  commission_ratio: {label: Commission, formula: total.commission / total.written, round: 3, format: "0.0%"}
  acquisition_ratio: {label: Other acquisition, formula: total.other_acquisition / total.written, round: 3, format: "0.0%"}
  general_ratio: {label: General expense, formula: total.general / total.earned, round: 3, format: "0.0%"}
  tax_ratio: {label: "Taxes, licenses and fees", formula: total.taxes / total.written, round: 3, format: "0.0%"}
  fixed_share:
    label: Fixed share of other acquisition and general expense
    selected: 75%
    reason: Most of these are salaries and systems, which do not vary with a policy's premium.
  fixed: {label: Fixed expenses, formula: (acquisition_ratio + general_ratio) * fixed_share, round: 3, format: "0.0%"}
  variable:
    label: Variable expenses
    formula: commission_ratio + acquisition_ratio + general_ratio + tax_ratio - fixed
    round: 3
    format: "0.0%"

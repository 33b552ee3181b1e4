# The part of large claims that is above a cap, against all other losses. It gives the line `load`, for a loss load.
# The data is simulated. Replace it here, or give `data` beside the `include`.
title: Large Loss Provision
data: |
  Year, Losses,  Claims, Large
  2016, 1790000, 1,      342000
  2017, 1710000, 0,      0
  2018, 2260000, 2,      811000
  2019, 1980000, 0,      0
  2020, 2240000, 1,      296000
  2021, 2590000, 1,      488000
  2022, 2470000, 0,      0
  2023, 3050000, 2,      702000
  2024, 2930000, 1,      315000
  2025, 3280000, 1,      457000
columns:
  losses: {heading: All losses but catastrophes, total: sum}
  claims: {heading: Claims over the cap, total: sum}
  large: {heading: Their losses, total: sum}
  excess: {heading: Above the cap, formula: large - claims * cap, format: "#,##0", total: sum}
  capped: {heading: Capped losses, formula: losses - excess, format: "#,##0", total: sum}
  ratio: {heading: Ratio, formula: excess / capped, format: "0.0%", total: formula}
lines:
  cap: {label: Cap on each claim, value: "$250,000"}
  load: {label: Load on capped losses, formula: total.ratio, round: 3, format: "0.0%"}

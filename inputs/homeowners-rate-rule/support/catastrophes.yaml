# Catastrophe losses over many years, against the amount insured. It gives the line `per_exposure`, for a loss load.
# The data is simulated. Replace it here, or give `data` beside the `include`.
title: Catastrophe Provision
data: |
  Year, Insured, Losses
  2011, 612000,  41000
  2012, 655000,  598000
  2013, 701000,  0
  2014, 748000,  87000
  2015, 803000,  152000
  2016, 851000,  0
  2017, 912000,  1034000
  2018, 968000,  96000
  2019, 1031000, 203000
  2020, 1094000, 471000
  2021, 1172000, 58000
  2022, 1266000, 0
  2023, 1371000, 822000
  2024, 1483000, 164000
  2025, 1590000, 239000
columns:
  insured: {heading: Amount of insurance years ($000)}
  losses: {heading: Catastrophe losses and allocated expense}
  ratio: {heading: Losses for each $1000 insured, formula: losses / insured, format: "0.000"}
lines:
  average: {label: Average of the years, formula: average(this.ratio), round: 3, format: "0.000"}
  adjustment: {label: Unallocated adjustment expense, value: 7.8%}
  amount: {label: Average amount insured under the proposed rates ($000), value: 330}
  per_exposure: {label: Provision for each exposure, formula: average * (1 + adjustment) * amount, round: 2, format: "$0.00"}

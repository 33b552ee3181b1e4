# What reinsurance costs beyond what it is expected to recover. It gives the line `per_exposure`, for `reinsurance`.
# The figures are simulated. Replace them here, or give `lines` beside the `include`.
title: Net Cost of Reinsurance
lines:
  premium: {label: Reinsurance premium for this state and line, value: "$212,000"}
  commission: {label: Ceding commission, value: "$0"}
  recoveries: {label: Expected recoveries, value: "$131,000"}
  net: {label: Net cost, formula: premium - commission - recoveries, format: "$#,##0"}
  exposures: {label: Exposures in the year of the contract, value: "5,300"}
  per_exposure: {label: Net cost for each exposure, formula: net / exposures, round: 2, format: "$0.00"}

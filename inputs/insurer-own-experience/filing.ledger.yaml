# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2026-10-01

confirmed:
  filing_number: xf1533ce8e4
  source_note: x46828ff5e2
  coverages.property.experience: x6d1be37b9c
  coverages.property.rate_changes: x1c189fb630
  coverages.property.development.triangle: x66618c6223
  coverages.property.premium_trend.pivot: x2c03ba8a5d
  coverages.property.premium_trend.selected_future: xc93c8c6f21
  coverages.property.premium_trend.latest_average_premium: xa307559f1c
  coverages.property.premium_trend.reason: x7f610abc27
  coverages.property.loss_trend.selected: x788c7ae765
  coverages.property.loss_trend.pivot: x109f507b3a
  coverages.property.loss_trend.selected_future: x13fb550f33
  coverages.property.loss_trend.fits.data: x5934360c3b
  coverages.property.loss_trend.reason: xe2347097ab
  coverages.property.loss_loads.catastrophes.selected: x2b00442098
  coverages.property.loss_loads.catastrophes.reason: x7505acf59d
  coverages.property.ulae: x95309caacd
  coverages.property.expenses.fixed: x3dd286c770
  coverages.property.expenses.variable: xafca85175b
  coverages.property.expenses.profit: x04271372cc
  coverages.property.credibility.prior_indicated_change: x04271372cc
  coverages.liability.experience: x234dbce739
  coverages.liability.rate_changes: x28023a6b77
  coverages.liability.development.triangle: xb0570553c6
  coverages.liability.loss_trend.selected: x976336057c
  coverages.liability.loss_trend.reason: x4736ed3b50
  coverages.liability.ulae: x2b00442098
  coverages.liability.expenses.fixed_per_exposure: x33e5fb07bc
  coverages.liability.expenses.variable: xafca85175b
  coverages.liability.expenses.profit: x976336057c
  coverages.liability.selected_change: xa0f6152fce
  coverages.liability.reason: x0099614810
  rates.current_rates: xcba4c083fe
  rates.current_class_factors: xf666ef6b1a

rests_on:
  coverages.property.loss_trend.selected:
    "the indication for the loss trend of \"Property\"": 5.5%
  coverages.property.loss_trend.selected_future:
    "the indication for the loss trend of \"Property\"": 5.2%
  coverages.property.loss_trend.reason:
    "`coverages.property.loss_trend.selected`": 5.5%
    "the indication for the loss trend of \"Property\"": 5.2%
    "`coverages.property.loss_trend.selected_future`": 4.5%
  coverages.liability.selected_change:
    "the indication for the change for \"Liability\"": +12.5%
  coverages.liability.reason:
    "`coverages.liability.selected_change`": 8.0%
    "the indication for the change for \"Liability\"": +12.5%

# An exhibit that is used twice. Each use gives its data, its development factor and its trend.
title: Projected Loss Ratio
columns:
  policy_year: Policy year
  report: {heading: Report, text: true}
  reported: {heading: Reported losses, total: sum}
  factor: {heading: Factor to ultimate}
  trend_factor: {heading: Trend factor, formula: (1 + trend) ^ premium.years, round: 3}
  projected: {heading: Projected losses, formula: reported * factor * trend_factor, round: 0, total: sum}
  ratio: {heading: Loss ratio, formula: projected / premium.current, round: 3, total: formula}
lines:
  trend: {label: Yearly trend in the loss ratio}

# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2027-07-01

confirmed:
  filing_number: x0057ce622f
  source_note: xad3f18d18b
  exhibits.expenses.lines.fixed-share.selected: x02f5dbaf8a
  exhibits.expenses.lines.fixed-share.reason: x8cc27b4823
  exhibits.large-losses.lines.cap.value: x19b6d2bf65
  exhibits.catastrophes.lines.amount.value: x886f6d7215
  exhibits.reinsurance.lines.premium.value: x887a9fd068
  exhibits.reinsurance.lines.commission.value: xe46a4e2094
  exhibits.reinsurance.lines.recoveries.value: xcd466701e5
  exhibits.reinsurance.lines.exposures.value: x5e6b639f09
  exhibits.profit.lines.provision.selected: x04271372cc
  exhibits.profit.lines.provision.reason: x8eff10bc47
  exhibits.profit.lines.income-tax.value: x3f2001eda4
  exhibits.profit.lines.earned.value: x7c6519dd4c
  exhibits.profit.lines.unearned-before.value: x8b3ce7a792
  exhibits.profit.lines.unearned.value: x31afb9bb42
  exhibits.profit.lines.taxed-share.value: x27f701d88f
  exhibits.profit.lines.balances-before.value: x2bbfb93d5a
  exhibits.profit.lines.balances.value: x8543300782
  exhibits.profit.lines.unpaid-before.value: x6817da494a
  exhibits.profit.lines.unpaid.value: x5aa41385c8
  exhibits.profit.lines.incurred.value: x18b27543a4
  exhibits.profit.lines.taxable-income.value: xf8071821d2
  exhibits.profit.lines.exempt-income.value: x6f55e68d59
  exhibits.profit.lines.exempt-tax.value: x17d60e645c
  exhibits.profit.lines.investment-expense.value: xa6d446aeae
  exhibits.profit.lines.invested-before.value: x202d71032e
  exhibits.profit.lines.invested.value: xa1137a2131
  exhibits.profit.lines.realized-gains.value: xc663f2a8f8
  exhibits.profit.lines.unrealized-gains.value: x52b23f757e
  exhibits.profit.lines.assets.value: x8204a5ef2f
  exhibits.expenses.data: x39feeca2ab
  exhibits.adjustment-expense.data: x59db6c8875
  exhibits.large-losses.data: x73c60fa61c
  exhibits.catastrophes.data: x5db1949db4
  book.policies: x177ffec670
  book.description: x14d539db8d
  book.cap_increase: x53bc779edf
  book.cap_reason: x696a0e2c78
  indication.coverages.property.experience: x12d9bb4bea
  indication.coverages.property.past_exposures: xcb07e5e318
  indication.coverages.property.development.triangle: x1f6a6b287d
  indication.coverages.property.premium_trend.selected: x47c5f4142b
  indication.coverages.property.premium_trend.reason: x653f2527cb
  indication.coverages.property.loss_trend.selected: x788c7ae765
  indication.coverages.property.loss_trend.reason: x72b222c7d4
  indication.coverages.property.loss_loads.large-losses.reason: x15d6268f5b
  indication.coverages.wind.experience: xe239167ddf
  indication.coverages.wind.past_exposures: xcb07e5e318
  indication.coverages.wind.ultimate_losses: xb44f069c43
  indication.coverages.wind.premium_trend.selected: x47c5f4142b
  indication.coverages.wind.premium_trend.reason: x653f2527cb
  indication.coverages.wind.loss_trend.selected: x788c7ae765
  indication.coverages.wind.loss_trend.reason: x72b222c7d4
  indication.coverages.wind.loss_loads.catastrophes.reason: x22a5979330
  indication.coverages.wind.reinsurance.reason: x73ad6474ad
  indication.coverages.wind.credibility.pure_premium: x0e3ce44a82
  indication.coverages.wind.credibility.benchmark: x6cff7925d9
  indication.coverages.liability.experience: x951284b59b
  indication.coverages.liability.rate_changes: x748c2aa896
  indication.coverages.liability.ultimate_losses: xa525ce2e95
  indication.coverages.liability.loss_trend.selected: x976336057c
  indication.coverages.liability.loss_trend.reason: x971de6e088
  relativities.territory.experience: x8e5ef133cf
  relativities.age.experience: xde3580fe82
  relativities.age.selected: xe5158d0c72
  relativities.age.reason: x0fd5a97d87
  relativities.prior-claims.experience: xde3580fe82
  relativities.prior-claims.cap_increase: x7b30981121
  relativities.tier.stated: x24686d8284
  relativities.tier.source: x75cbc38cbe
  disclosures.valuation_date: x61a24a5d70
  disclosures.rate_history: x27860382f1
  disclosures.sources: xc30b7329b0
  disclosures.reliances: xbac5f16f56
  disclosures.opinion: xed922e7b27

rests_on:
  relativities.age.selected:
    "the indication for the relativity of 50+ in \"Age of Home\"": 1.21
  relativities.age.reason:
    "`relativities.age.selected.50`": 1.18
    "the indication for the relativity of 50+ in \"Age of Home\"": 1.21

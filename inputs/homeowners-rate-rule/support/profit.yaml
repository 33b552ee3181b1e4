# An underwriting profit provision, and the operating return that it gives with investment income. It gives the lines
# `provision` and `operating_return`. The figures are simulated, in thousands. Replace them here, or give `lines` beside the `include`.
title: Profit Provision and Investment Income
lines:
  provision:
    label: Underwriting profit provision
    selected: 5.0%
    reason: With investment income, it gives an operating return of {operating_return} of premium after tax.
  commission: {label: Commission, value: 13.1%}
  general: {label: General and other acquisition expense, value: 9.5%}
  taxes: {label: "Taxes, licenses and fees", value: 2.3%}
  loss_ratio: {label: Permissible loss ratio, formula: 1 - provision - commission - general - taxes, format: "0.0%"}
  income_tax: {label: Income tax rate, value: 21%}
  earned: {label: Earned premium ($000), value: "5,745"}
  unearned_before: {label: Unearned premium a year before, value: "2,860"}
  unearned: {label: Unearned premium at the end of the year, value: "3,045"}
  mean_unearned: {label: Mean unearned premium, formula: (unearned_before + unearned) / 2, format: "#,##0"}
  taxed_share: {label: Share of unearned premium that is taxed, value: 20%}
  prepaid_share: {label: Share spent on expenses, formula: commission + taxes + general / 2, format: "0.0%"}
  prepaid: {label: Spent beforehand with its tax, formula: mean_unearned * (prepaid_share + taxed_share * income_tax), format: "#,##0"}
  balances_before: {label: Agents' balances to premium a year before, value: 12.4%}
  balances: {label: Agents' balances to premium, value: 13.0%}
  uncollected: {label: Premium not yet collected, formula: earned * (balances_before + balances) / 2, format: "#,##0"}
  unpaid_before: {label: Unpaid losses a year before, value: "1,410"}
  unpaid: {label: Unpaid losses at the end of the year, value: "1,530"}
  incurred: {label: Incurred losses, value: "3,620"}
  reserve_ratio: {label: Reserves to incurred losses, formula: (unpaid_before + unpaid) / 2 / incurred, format: "0.0%"}
  reserves: {label: Loss reserves, formula: earned * loss_ratio * reserve_ratio, format: "#,##0"}
  funds: {label: Policyholders' funds, formula: mean_unearned - prepaid - uncollected + reserves, format: "#,##0"}
  taxable_income: {label: Taxable investment income, value: "1,480"}
  exempt_income: {label: Tax-exempt investment income, value: "260"}
  exempt_tax: {label: Tax rate on that, value: 5.25%}
  investment_expense: {label: Investment expense, value: "115"}
  net_income:
    label: Net income after tax
    formula: (taxable_income - investment_expense) * (1 - income_tax) + exempt_income * (1 - exempt_tax)
    format: "#,##0"
  invested_before: {label: Invested assets a year before, value: "41,200"}
  invested: {label: Invested assets at the end of the year, value: "43,900"}
  realized_gains: {label: Three years' realized gains, value: "410"}
  unrealized_gains: {label: Three years' unrealized gains, value: "290"}
  assets: {label: Those years' mean assets together, value: "121,500"}
  yield:
    label: Yield after tax
    formula: net_income / ((invested_before + invested) / 2) + (realized_gains + unrealized_gains) * (1 - income_tax) / assets
    format: "0.0%"
  earnings: {label: Earnings on the funds, formula: funds * yield, format: "#,##0"}
  operating_return: {label: Operating return after tax, formula: provision * (1 - income_tax) + earnings / earned, format: "0.0%"}

# The indication. All of its data is simulated.
indication:
  coverages:
    property:
      name: Fire, Water and Theft
      covers: [fire, water, theft]
      experience: |
        year_ending | exposures | claims
        2021        | 3000      | 222
        2022        | 3000      | 227
        2023        | 3000      | 228
        2024        | 3000      | 230
        2025        | 3000      | 221
      past_exposures: {file: history.csv, columns: {earned: exposure}}
      development:
        title: Fire, Water and Theft
        basis: Reported losses and ALAE, with each claim capped
        method: {average: volume}
        triangle: |
          year | 12 | 24 | 36 | 48 | 60
          2021 | 1,351,868 | 1,566,591 | 1,622,347 | 1,637,126 | 1,642,052
          2022 | 1,491,688 | 1,760,083 | 1,815,456 | 1,831,994
          2023 | 1,688,305 | 1,939,056 | 2,010,080
          2024 | 1,809,157 | 2,121,860
          2025 | 1,936,530
      premium_trend: {selected: 2.5%, reason: Amounts of insurance follow the cost of building.}
      loss_trend: {selected: 5.5%, reason: Labor and materials have cost more each year.}
      loss_loads:
        Large losses: {selected: =large_losses.load, reason: It replaces what the cap on each claim takes out.}
      ulae: =adjustment_expense.provision
      expenses: {fixed: =expenses.fixed, variable: =expenses.variable, profit: =profit.provision}
      credibility: {full_standard: 1500, complement: no-change}

    wind:
      name: Wind and Hail
      method: pure-premium
      experience: |
        year_ending | exposures | claims
        2023        | 3000      | 74
        2024        | 3000      | 61
        2025        | 3000      | 83
      past_exposures: {file: history.csv, columns: {earned: exposure}}
      ultimate_losses: |
        year_ending | losses
        2023        | 486,000
        2024        | 402,000
        2025        | 571,000
      premium_trend: {selected: 2.5%, reason: Amounts of insurance follow the cost of building.}
      loss_trend: {selected: 5.5%, reason: Labor and materials have cost more each year.}
      loss_loads:
        Catastrophes: {per_exposure: =catastrophes.per_exposure, reason: It is our average over fifteen years.}
      ulae: =adjustment_expense.provision
      reinsurance: {per_exposure: =reinsurance.per_exposure, reason: It is that of our catastrophe treaty.}
      expenses: {fixed: =expenses.fixed, variable: =expenses.variable, profit: =profit.provision}
      credibility:
        full_standard: 1082
        complement: pure-premium
        pure_premium: 205.00
        benchmark: our pure premium in the states around this one, at the same cost level

    liability:
      name: Liability
      basis: policy-year
      experience: |
        year_ending | earned_premium | claims
        2021        | 311,000        | 21
        2022        | 322,000        | 17
        2023        | 326,000        | 24
        2024        | 349,000        | 19
      rate_changes: |
        effective_date | change
        2022-07-01     | +5.0%
        2024-01-01     | +6.5%
        2025-07-01     | +4.2%
      law_changes: |
        effective_date | change
        2023-10-01     | -3.0%
      ultimate_losses: |
        year_ending | losses
        2021        | 198,000
        2022        | 171,000
        2023        | 246,000
        2024        | 214,000
      loss_trend: {selected: 4.0%, reason: Awards have grown with wages and medical costs.}
      ulae: =adjustment_expense.provision
      expenses: {fixed: =expenses.fixed, variable: =expenses.variable, profit: =profit.provision}
      credibility: {full_standard: 1082, complement: trended-present-rates}

"""Writes non-ownership.csv: what statsmodels and pandas make of the simulated employers.

cargo run --example simulate -- employers 20000 | python non-ownership.py > non-ownership.csv
"""
import sys

import numpy as np
import pandas as pd
import statsmodels.api as sm
from scipy.optimize import brentq

LOSS_COSTS = {"Lowland": 150, "Minnesota": 300, "Upland": 600}
CLASSES = {6638: 0, 6639: 10, 6640: 20, 6602: 26, 6603: 101, 6604: 501, 6605: 1001}
CURRENT = {
    "Lowland": [30, 30, 30, 70, 150, 240, 500],
    "Minnesota": [48, 48, 48, 112, 245, 386, 865],
    "Upland": [90, 90, 90, 200, 450, 700, 1600],
}

data = pd.read_csv(sys.stdin)
controls = pd.DataFrame({"constant": 1.0, **{f"accident-year-{y}": data.accident_year == y for y in range(2013, 2017)}})
by_size = pd.DataFrame({
    "log-of-employees": np.log(data.employees.clip(lower=1)),
    "one-employee": data.employees == 1,
    "no-employees": data.employees == 0,
}).astype(float)
by_state = pd.DataFrame({"log-of-state-loss-cost": np.log(data.state.map(LOSS_COSTS))})


def fit(target, predictors, weights, family):
    design = controls.join(predictors).astype(float).loc[target.index]
    return sm.GLM(target, design, family=family, var_weights=weights).fit(tol=1e-12)


def frequency(alpha):
    family = sm.families.NegativeBinomial(alpha=alpha)
    return fit(data.occurrences / data.policy_years, by_size, data.policy_years, family)


alpha = brentq(lambda alpha: frequency(alpha).pearson_chi2 - frequency(alpha).df_resid, 1e-3, 10, xtol=1e-12)
hit = data[data.occurrences > 0]
severity = fit(hit.losses / hit.occurrences, by_state, hit.occurrences, sm.families.Gamma(sm.families.links.Log()))
counts = frequency(alpha)

print("id,value")
for name, model, dispersion in [("frequency", counts, alpha), ("severity", severity, severity.scale)]:
    for term in model.params.index:
        print(f"non-ownership-{name}.{term}.estimate,{model.params[term]:.9f}")
        print(f"non-ownership-{name}.{term}.standard-error,{model.bse[term]:.9f}")
    print(f"non-ownership-{name}.total.estimate,{dispersion:.9f}")

state = np.exp(by_state @ severity.params[by_state.columns])
predicted = np.exp(by_size @ counts.params[by_size.columns]) * state
position = np.searchsorted(list(CLASSES.values()), data.employees, side="right") - 1
years = data.policy_years
relativity = ((predicted * years).groupby(position).sum() / years.groupby(position).sum()).to_numpy()
current = [CURRENT[name][at] for name, at in zip(data.state, position)]
off_balance = (years * current).sum() / (years * state * relativity[position]).sum()
for code, value in zip(CLASSES, relativity * state[data.state == "Minnesota"].iloc[0] * off_balance):
    print(f"non-ownership-loss-costs.{code}.intermediate,{value:.2f}")

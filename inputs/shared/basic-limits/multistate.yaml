# The review of the major classes, as every state has it. A state adds its own experience, and may add
# non-ownership.yaml and motorists.yaml.
include:
  - coverages.yaml
  - credibility.yaml
  - expenses.yaml
  - liability-trend.yaml
  - physical-damage-trend.yaml
  - development.yaml
  - wind.yaml
  - ../trend-examples.yaml
  - ../loss-cost-pages.yaml

line_of_business: Commercial Automobile
fiscal_year_end: March

review:
  data: the voluntary market experience that insurers report under the commercial automobile statistical plans
  evaluated: 2018-06-30

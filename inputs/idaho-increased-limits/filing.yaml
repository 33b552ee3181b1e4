# What is Idaho's own. The analysis, which serves every state in its group, is in review.yaml.
format: 1
kind: increased-limits
include: [../shared/issuer.yaml, review.yaml]

state: Idaho
filing_number: CA-2019-IALL1
date: 2019-02-04
effective_date: 2019-07-01
source_note: >
  This package is an example. Its data and selections come from a published filing, CA-2019-IALL1.
  Its wording is new, and its issuer is fictional.

circular:
  number: LI-CA-2019-027
  regime: filed-on-behalf
  prior_revisions:
    - {filing_number: CA-2018-IALL1, effective_date: 2018-07-01, indicated: -3.9%, filed: -3.9%, implemented: -3.9%}

class_plan:
  zones: zones.csv
  combinations: combinations.csv
  metropolitan: |
    ends    | liability current | liability revised | collision current | collision revised | other-than-collision current | other-than-collision revised
    both    |             0.950 |             0.937 |             0.900 |             0.880 |                        0.950 |                        0.950
    one     |             0.975 |             0.956 |             0.900 |             0.880 |                        1.000 |                        0.981
    neither |             1.000 |             1.000 |             1.000 |             1.000 |                        1.000 |                        1.000
  others:
    Primary Factors: |
      class       | liability current | liability revised | collision current | collision revised | other-than-collision current | other-than-collision revised
      Medium      |              0.85 |              0.82 |              1.00 |              1.00 |                         1.00 |                         1.00
      Heavy       |              1.00 |              1.00 |              1.00 |              1.00 |                         1.00 |                         1.00
      Extra-Heavy |              1.45 |              1.50 |              1.15 |              1.16 |                         1.15 |                         1.16
      Trailers    |              0.15 |              0.14 |              0.65 |              0.69 |                         0.65 |                         0.69
    Fleet Factors: |
      class     | liability current | liability revised | collision current | collision revised | other-than-collision current | other-than-collision revised
      Fleet     |              0.70 |              0.74 |              0.60 |              0.63 |                         0.65 |                         0.59
      Non-Fleet |              1.00 |              1.00 |              1.00 |              1.00 |                         1.00 |                         1.00

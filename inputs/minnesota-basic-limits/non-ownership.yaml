non_ownership:
  rule:
    number: 89
    title: Non-ownership Liability
    table: 89.C.1.a.(1)(LC)
    text: In this state, the table below is used for risks other than garage service operations.
  class_changes: The smallest class is now divided into three. The larger classes keep their bounds.
  current_classes: |
    class | employees | loss_cost
    6601  |      0-25 |        48
    6602  |    26-100 |       112
    6603  |   101-500 |       245
    6604  |  501-1000 |       386
    6605  |     1001+ |       865
  reclassified: |
    current | revised
    6601    |    6638
    6601    |    6639
    6601    |    6640
  classes: |
    class | employees | stated_intermediate_loss_cost | policy_share
    6638  |       0-9 |                         21.75 |          68%
    6639  |     10-19 |                         46.36 |           9%
    6640  |     20-25 |                         74.53 |          15%
    6602  |    26-100 |                        125.95 |           6%
    6603  |   101-500 |                        329.20 |           2%
    6604  |  501-1000 |                        757.15 |          <1%
    6605  |     1001+ |                       1595.69 |          <1%

  # The state's policies by class are not published.
  stated_change: 70.4%

hired_autos:
  rule: {number: 90, title: Hired Autos, table: 90.B.3.b.(LC), text: Loss costs are on a cost of hire basis.}
  share: 0.25%
  basis: the statewide average $100,000 liability loss cost for trucks, tractors and trailers
  stated_loss_cost: 0.59
  stated_tables:
    physical-damage:
      number: 90.C.3.c.(LC)
      title: Hired Autos Physical Damage
      values: |
        Coverage                                | Loss Cost per $100 of Annual Cost of Hire
        Comprehensive, no deductible            |                                      0.45
        Comprehensive, $50 deductible           |                                      0.44
        Comprehensive, $100 deductible          |                                      0.43
        Comprehensive, $250 deductible          |                                      0.41
        Comprehensive, $500 deductible          |                                      0.39
        Comprehensive, $1,000 deductible        |                                      0.36
        Comprehensive, $2,000 deductible        |                                      0.31
        Comprehensive, $3,000 deductible        |                                      0.27
        Comprehensive, $5,000 deductible        |                                      0.22
        Collision, $100 deductible              |                                      1.41
        Collision, $250 deductible              |                                      1.36
        Collision, $500 deductible              |                                      1.28
        Collision, $1,000 deductible            |                                      1.13
        Collision, $2,000 deductible            |                                      0.96
        Collision, $3,000 deductible            |                                      0.84
        Collision, $5,000 deductible            |                                      0.67
        Specified causes of loss, no deductible |                                      0.22

loss_cost_pages:
  classes:
    taxis:
      relativities: {liability: 6.20, pip: 4.69, comprehensive: 1.02, collision: 1.27}
    school-buses:
      relativities: {liability: 0.55, pip: 0.57, comprehensive: 0.70, collision: 0.65}
    other-buses:
      relativities: {liability: 3.80, pip: 5.46, comprehensive: 0.70, collision: 0.65}
    van-pools:
      relativities: {liability: 1.50, pip: 0.62, comprehensive: 1.02, collision: 1.27}

  pages:
    physical-damage:
      text: For an auto that cost $15,001 to $20,000 new. Comprehensive and collision have a $500 deductible.

  # Auto dealers are not reviewed, so their loss costs stay as they are.
  stated_loss_costs: |
    territory | dealers-liability | dealers-pip
    101       |               431 |          43
    103       |               261 |          31
    104       |               197 |          35
    105       |               402 |          34
    108       |               444 |          41
    109       |               395 |          44
    112       |               171 |          20
    113       |               256 |          33
    114       |               193 |          22
    115       |               159 |          17
    116       |               186 |          21
    117       |               364 |          35
    118       |               232 |          21
    119       |               272 |          21
    120       |               191 |          21
    121       |               222 |          21
    122       |               214 |          22
    123       |               272 |          26
    124       |               234 |          21

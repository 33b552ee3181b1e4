loss_cost_pages:
  classes:
    taxis:
      relativities: {liability: 4.43, pip: 4.69, comprehensive: 1.10, collision: 1.55}
    school-buses:
      relativities: {liability: 0.42, pip: 0.57, comprehensive: 0.50, collision: 0.46}
    other-buses:
      relativities: {liability: 3.48, pip: 5.46, comprehensive: 0.50, collision: 0.46}
    van-pools:
      relativities: {liability: 1.05, pip: 0.62, comprehensive: 1.10, collision: 1.55}

  coverages:
    specified-causes:
      relativities: {private-passenger: 0.576}

  pages:
    physical-damage:
      text: For an auto that cost $15,001 to $20,000 new. Collision has a $500 deductible.

  # These come from the companion filing too, which is not published.
  stated_loss_costs: |
    territory | trucks-pip | private-passenger-pip | dealers-liability | dealers-pip
    101       |         35 |                    82 |               579 |          43
    103       |         27 |                    52 |               308 |          31
    104       |         31 |                    72 |               250 |          35
    105       |         29 |                    63 |               526 |          34
    108       |         33 |                    90 |               454 |          41
    109       |         37 |                    68 |               518 |          44
    112       |         16 |                    45 |               212 |          20
    113       |         28 |                    62 |               306 |          33
    114       |         18 |                    57 |               229 |          22
    115       |         15 |                    57 |               202 |          17
    116       |         18 |                    53 |               238 |          21
    117       |         30 |                    86 |               452 |          35
    118       |         18 |                    47 |               288 |          21
    119       |         18 |                    47 |               332 |          21
    120       |         18 |                    47 |               249 |          21
    121       |         18 |                    47 |               268 |          21
    122       |         20 |                    49 |               272 |          22
    123       |         22 |                    63 |               349 |          26
    124       |         18 |                    59 |               278 |          21

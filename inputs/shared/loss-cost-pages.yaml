# The layout of the loss cost pages, which the states share, under the standard and the legacy class plan.
# Each filing adds its own relativities and the bases that its classes take.
loss_cost_pages:
  coverages:
    liability:
      heading: $100,000 Liability
    medical-payments:
      heading: Medical Payments
      text: {auto-dealers: See Rule 49}
    pip:
      heading: Basic PIP
    comprehensive:
      heading: Comprehensive
    collision:
      heading: Collision
    specified-causes:
      heading: Specified Causes of Loss
      from: comprehensive
      passes_on: true
      relativities: {trucks: 0.576}
    reduced-pip:
      heading: Reduced PIP
      from: pip
      relativities: {trucks: 0.500, private-passenger: 0.555, taxis: 0.712, van-pools: 0.555}
    reduced-pip-autos:
      heading: Reduced PIP Applies to Autos
      from: pip
      text:
        trucks: Under workers' compensation
        private-passenger: Driven mainly by employees
        taxis: Not driven by their owner
        van-pools: Furnished by an employer

  classes:
    trucks:
      name: Trucks, Tractors and Trailers
      rule: Rule 23. Trucks, Tractors and Trailers
      bases: {liability: trucks-liability, pip: trucks-pip, comprehensive: trucks-otc, collision: trucks-collision}
    private-passenger:
      name: Private Passenger Types
      rule: Rule 32. Private Passenger Types
      bases:
        liability: private-passenger-liability
        pip: private-passenger-pip
        comprehensive: private-passenger-otc
        collision: private-passenger-collision
    taxis: {name: Taxicabs and Limousines, rule: Rule 40. Public Autos, like: trucks}
    school-buses: {name: School and Church Buses, rule: Rule 40. Public Autos, like: trucks}
    other-buses: {name: Other Buses, rule: Rule 40. Public Autos, like: trucks}
    van-pools: {name: Van Pools, rule: Rule 40. Public Autos, like: trucks}
    auto-dealers:
      name: Auto Dealers
      rule: Rule 49. Auto Dealers
      bases: {liability: dealers-liability, pip: dealers-pip}

  pages:
    liability:
      title: Liability and Personal Injury Protection
      columns: [liability, medical-payments, pip, reduced-pip, reduced-pip-autos]
      notes:
        - Rule 100 has the factors for higher limits, and Rules 22 and 39 have those for fleets.
        - An auto dealer's losses that do not involve an auto have an aggregate limit of three times the liability limit. Rule 49 prices others.
    physical-damage:
      title: Physical Damage
      columns: [specified-causes, comprehensive, collision]
      notes:
        - Rule 23 covers local and intermediate operations and, over long distances, light trucks and their trailers.
        - Rules 22 and 39 have the factors for fleets, and Rules 23 and 40 the additional coverages.
        - Rule 98 has the factors for deductibles. Rule 101 has those for cost new, age and stated amount.
        - Rule 34 prices towing and labor.

review:
  development:
    trucks-bodily-injury:
      state:
        triangle: triangles/trucks-bodily-injury-state.csv
        constants: [{age: 15, k: 900000}, {age: 27, k: 3000000}]
    trucks-property-damage:
      state:
        triangle: triangles/trucks-property-damage-state.csv
        constants: [{age: 15, k: 1500000}]
    trucks-pip:
      title: Trucks, Tractors and Trailers Personal Injury Protection
      basis: Minnesota incurred losses and ALAE
      triangle: triangles/trucks-pip.csv
      method: {average: simple, latest: 5, drop_high_low: true, round: [ratios, averages], compare_latest: [3, 5]}
    private-passenger-bodily-injury:
      state:
        triangle: triangles/private-passenger-bodily-injury-state.csv
        constants: [{age: 15, k: 700000}, {age: 27, k: 1700000}]
    private-passenger-property-damage:
      state:
        triangle: triangles/private-passenger-property-damage-state.csv
        constants: [{age: 15, k: 600000}]
    private-passenger-pip:
      title: Private Passenger Types Personal Injury Protection
      basis: Minnesota incurred losses and ALAE
      triangle: triangles/private-passenger-pip.csv
      method: {average: simple, latest: 5, drop_high_low: true, round: [ratios, averages], compare_latest: [3, 5]}

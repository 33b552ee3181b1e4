review:
  development:
    bodily-injury:
      title: Bodily Injury
      basis: &incurred Multistate incurred losses and ALAE at the $100,000 limit
      triangle: triangles/bodily-injury.csv
      method: &best-three-of-five {average: simple, latest: 5, drop_high_low: true, round: [products]}
    property-damage:
      title: Property Damage
      basis: *incurred
      triangle: triangles/property-damage.csv
      method: *best-three-of-five
    other-than-collision:
      title: Other Than Collision
      basis: Multistate paid losses
      triangle: triangles/other-than-collision.csv
      method: *best-three-of-five
    collision:
      title: Collision
      basis: Multistate paid losses
      triangle: triangles/collision.csv
      method: *best-three-of-five

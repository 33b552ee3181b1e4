# The manual as it is filed. It can give only what differs from the current one. Every figure is simulated.
format: 1
include: ../current/manual.yaml

constants: {policy_fee: $45}

tables:
  territory: {data: territory.csv}

# Steps are changed by name. To withdraw one, give it no value. To add one, say which it comes `after`.
steps:
  New home: {when: risk.age <= 3}

rules:
  304:
    text: A dwelling that is three years old or newer has a credit of {new_home_credit}.

# Written by `ratefile roll` and `ratefile confirm`, and read by `ratefile check`.
# Beside each input is a digest of what it said. An input that has been changed since is taken to be renewed.
format: 1
effective_date: 2027-01-01

confirmed:
  filing_number: x630603f28c
  source_note: x0ba9866929
  exhibits.indemnity-development.lines.tail.selected: x07526bf8d7
  exhibits.indemnity-development.lines.tail.reason: x4686a33a70
  exhibits.medical-development.lines.tail.selected: xa7b06eb35f
  exhibits.medical-development.lines.tail.reason: x5e5d9196f9
  exhibits.indemnity.lines.trend.selected: x4a3bfe6e06
  exhibits.indemnity.lines.trend.reason: xc5c9ec5030
  exhibits.medical.lines.trend.selected: x7b1dd1926f
  exhibits.medical.lines.trend.reason: x60984c46c4
  exhibits.benefits.lines.share.value: x1f292beb5b
  exhibits.benefits.lines.minimum.value: x2d3b23722e
  exhibits.benefits.lines.old-maximum.value: x1162f47e3d
  exhibits.benefits.lines.new-maximum.value: x71727a7c46
  exhibits.benefits.lines.affected.value: x5642925fea
  exhibits.indication.lines.lae.value: xc39dba8b9e
  exhibits.classes.lines.standard.value: xdfb9d7a542
  exhibits.premium.data: xec9229c534
  exhibits.indemnity-development.data: x42e00510ec
  exhibits.medical-development.data: xd9d98f9957
  exhibits.indemnity.data: x61218cfc14
  exhibits.medical.data: xb841e5710c
  exhibits.benefits.data: x7971b34075
  exhibits.classes.data: xcde560996d
  circular.number: x44eec8e8ac
  circular.background: x8a865c2806

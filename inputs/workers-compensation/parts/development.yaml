# An exhibit that is used twice. Each use gives its data and its tail.
title: Loss Development
columns:
  report: From report
  third: {group: Link ratio to the next report, heading: Third latest}
  second: {group: Link ratio to the next report, heading: Second latest}
  latest: {group: Link ratio to the next report, heading: Latest}
  link: {heading: Average, formula: (third + second + latest) / 3, round: 3}
  to_ultimate: {heading: Factor to ultimate, formula: "link * next(to_ultimate, tail)", round: 3}
lines:
  tail: {label: Tail after the last link}

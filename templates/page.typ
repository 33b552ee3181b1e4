// The page style. It draws `document.json` and `imprint.json`, in which all text is a string and never markup.
// Tables arrive with their columns fitted to these margins, so keep the text as wide as it is.
// Takes runs of rows. Delete this line if you style rows one by one, as with stripes.

#let doc = json("document.json")
#let imprint = json("imprint.json")
#let accent = rgb(imprint.colour)
#let sans = "Liberation Sans"
#let serif = "Liberation Serif"
#let faint = luma(90)
#let removed = rgb("#b3261e")
#let added = rgb("#0b4f9e")
#let heading-width = 108pt
#let gutter = 12pt
// The height of a line in a table, which is that of the capitals of `sans`.
#let capitals = 1em * 1409 / 2048

#set page(paper: "us-letter", margin: (x: 54pt, top: 72pt, bottom: 66pt), header-ascent: 14pt, footer-descent: 14pt)
#set text(font: serif, size: 10.5pt, lang: "en", region: "US", hyphenate: false, ligatures: false)
#set par(leading: 0.56em, spacing: 0.95em)
#set list(indent: 2pt, body-indent: 8pt, spacing: 0.75em)
#set enum(indent: 2pt, body-indent: 6pt, spacing: 0.75em)
#set super(typographic: false, size: 0.72em)
#show math.equation: set text(font: ("New Computer Modern Math", serif), weight: 400)
#show heading.where(level: 2): set text(size: 1em / 1.2)
#show heading.where(level: 1): set text(size: 1em / 1.4)
#show heading: it => it.body

// ---- Page labels and references

// What goes by these, and not by `doc`, is not laid out again when another section changes.
#let bare(section) = (..section, blocks: none, title: none, name: none)
#let sections = doc.sections.map(bare)

#let end-of(section) = label("end of " + section.id)
#let page-count(section, at) = at.page() - locate(label(section.first)).page() + 1
#let page-name(section, count) = {
  if section.label != none { section.label }
  else if section.layout == "contents" { numbering("i", count) }
  else if section.series == "" { str(count) }
  else { section.series + "\u{2011}" + str(count) }
}
#let page-label(section, at) = page-name(section, page-count(section, at))
// Until the pages are known, a reference takes about the room that it will. That saves laying them out once more.
#let page-with(id, section) = context {
  if query(label(id)) == () { page-name(section, 1) } else { page-label(section, locate(label(id))) }
}
#let page-of(section) = {
  let total = page-count(section, locate(end-of(section)))
  if total > 1 { "Page " + str(page-count(section, here())) + " of " + str(total) }
}

// ---- Text

// Typst lays out the same text only once, unless it holds something that is tagged, such as `strong` or a `grid`.
#let bold(body) = text(weight: "bold", body)

#let formula(it, block: false) = math.equation(block: block, alt: it.alt, eval(it.math, mode: "math").body)

#let span(it) = if type(it) == str { it } else {
  let body = if "text" in it { it.text }
    else if "hangs" in it { box(width: 0pt, align(left, box(width: 2em, super(it.mark)))) }
    else if "mark" in it { super(it.mark) }
    else if "math" in it { formula(it) }
    else if "break" in it { linebreak() }
    else if it.label != none { link(label(it.to), it.label.replace(" ", "\u{a0}")) }
    else { link(label(it.to), "page\u{a0}" + page-with(it.to, sections.at(it.section))) }
  if "strong" in it { body = strong(body) }
  if "emphasis" in it { body = emph(body) }
  if "removed" in it { body = text(fill: removed, strike(body)) }
  if "added" in it { body = text(fill: added, underline(evade: false, body)) }
  body
}

#let words(it) = if type(it) == str { it } else { it.map(span).join() }

#let note(it) = block(above: 5pt, below: 5pt, width: 100%, {
  set text(font: sans, size: 8pt)
  set align(left)
  if it.mark == "" { words(it.text) } else { place(super(it.mark, size: 0.8em)) + pad(left: 11pt, words(it.text)) }
})

// ---- Tables

#let panel(it, ruled, closing) = {
  let count = it.widths.len()
  let rule = table.hline(stroke: 0.6pt)
  let length = it.at("spaced_as", default: it.length)
  let room = it.size * if length > 50 { 0.17pt } else if length > 36 { 0.25pt } else if ruled { 0.4pt } else { 0.35pt }
  // The cells of a row, or one cell for a run of rows. Keep a run's text as it is: the program draws the rows in its type.
  let cells(it, style, ..more) = if type(it) == array {
    it.map(cell => if more.named() == (:) { style(cell) } else { table.cell(..more, style(cell)) })
  } else {
    let taller = if it.rows > 1 { (inset: (bottom: room + (it.rows - 1) * (capitals + 2 * room))) }
    (table.cell(colspan: count, breakable: false, ..more, align: top + left, ..taller, style(it.run)),)
  }
  let heavy(it) = bold(words(it))
  let row(it) = if type(it) == str { cells((run: it, rows: 1), words) }
    else if type(it) == array or "run" in it { cells(it, words) }
    else if "strong" in it { cells(it.strong, heavy) }
    else if "total" in it { (table.hline(stroke: 0.4pt),) + cells(it.total, heavy) }
    else { (table.cell(colspan: count, align: left, inset: (top: if ruled { 4pt } else { 7pt }), fill: if ruled { luma(238) }, bold(words(it.heading.first()))),) }
  let group(it) = if it.text == none { none } else {
    table.cell(colspan: it.span, align: center + bottom, inset: (x: 3pt, top: 2.6pt, bottom: 1pt),
      block(width: 100%, inset: (bottom: 3pt), stroke: if not ruled { (bottom: 0.4pt) }, bold(it.text)))
  }
  let head = ()
  if it.numbers != none { head += cells(it.numbers, words) }
  if it.groups != none { head += it.groups.map(group) }
  head += cells(it.headings, heavy, align: bottom, inset: (y: 3pt), fill: if ruled { luma(238) })
  if it.formulas != none { head += cells(it.formulas, cell => if cell != none { text(size: 0.88em, cell) }) }
  // The last rows of a long table stay with what closes it.
  let kept = if closing == none { 0 } else { 2 }
  let free = it.rows.len() - kept
  set text(font: sans, size: it.size * 1pt)
  set par(leading: 0.42em)
  table(
    columns: it.widths.map(width => width * 1pt),
    align: it.numeric.map(numeric => top + if numeric { right } else { left }),
    inset: (x: it.size * 0.42pt, y: room),
    stroke: if ruled { 0.4pt + luma(110) },
    ..if head != () { (table.header(rule, ..head, rule),) },
    ..it.rows.slice(0, free).map(row).join(default: ()),
    ..if closing != none {
      let last = table.cell(colspan: count, stroke: none, inset: (x: 0pt, top: 6pt), align: center, closing)
      (table.footer(repeat: false, ..it.rows.slice(free).map(row).join(), rule, last),)
    } else if head != () { (rule,) },
  )
}

// The panels in the sets that stand side by side.
#let abreast(panels) = {
  let sets = ()
  for it in panels { if it.at("beside", default: false) { sets.last().push(it) } else { sets.push((it,)) } }
  sets
}

#let exhibit-table(it, sets, layout) = for (position, parts) in sets.enumerate() {
  let closing = if position + 1 == sets.len() {
    if it.caption != "" { block(above: 6pt, text(font: sans, size: 9pt, bold(words(it.caption)))) }
    if it.notes != () { v(3pt); it.notes.map(note).join() }
  }
  // A run that may fill its page leaves no room for notes.
  let is-full = "spaced_as" in parts.first() and parts.first().length > 30
  block(breakable: it.long, width: 100%, above: 13pt, below: 13pt, align(center, {
    if it.title != "" {
      block(sticky: true, below: 6pt, text(font: sans, size: 9.5pt, bold(words(it.title)) + if position > 0 { " (continued)" }))
    }
    let drawn = parts.map(part => panel(part, layout == "manual", if it.long { [#closing] }))
    block(spacing: 5pt, if drawn.len() == 1 { drawn.first() } else { grid(columns: drawn.len(), column-gutter: it.gap * 1pt, ..drawn) })
    if not it.long and not is-full { closing }
  }))
  if is-full and closing != none { block(above: 0pt, below: 13pt, closing) }
}

// ---- Blocks

#let titled(it, level) = [#heading(level: level, bookmarked: not it.minor, words(it.text))#if it.id != none { label(it.id) }]

#let draw(blocks, layout) = for (position, it) in blocks.enumerate() {
  let has-note = position + 1 < blocks.len() and blocks.at(position + 1).kind == "note"
  let side = if layout == "exhibit" { center } else { left }
  if it.kind == "paragraph" { if it.leads or has-note { block(sticky: true, par(words(it.text))) } else { par(words(it.text)) } }
  else if it.kind == "table" { exhibit-table(it, abreast(it.panels), layout) }
  else if it.kind == "list" { (if it.numbered { enum } else { list })(..it.items.map(item => draw(item, layout))) }
  else if it.kind == "clause" {
    let body = if it.marker == "" { words(it.text) } else { grid(columns: (auto, 1fr), stack(box(width: 22pt, height: 0pt), box(inset: (right: 5pt), words(it.marker))), words(it.text)) }
    block(width: 100%, spacing: 0.85em, inset: (left: it.depth * 22pt), body)
  }
  else if it.kind == "formula" { formula(it, block: true) }
  else if it.kind == "chart" { block(width: 100%, spacing: 10pt, align(center, image(it.file, alt: it.alt))) }
  else if it.kind == "note" { note(it) }
  else if it.kind == "callout" {
    block(width: 100%, inset: 9pt, fill: accent.lighten(92%), stroke: (left: 2.5pt + accent), breakable: false, draw(it.blocks, layout))
  }
  else if it.kind == "break" { if layout != "explanatory" { pagebreak(weak: true) } }
  else if it.minor { block(sticky: true, width: 100%, above: 14pt, below: 7pt, align(side, text(font: sans, size: 9.5pt, titled(it, 3)))) }
  else if layout == "circular" {
    block(sticky: true, width: 100%, above: 15pt, below: 7pt, inset: (top: 6pt), stroke: (top: 0.5pt + accent),
      text(size: 10.5pt, fill: accent, upper(titled(it, 2))))
  } else {
    block(sticky: true, width: 100%, above: 16pt, below: 8pt,
      align(side, text(font: sans, size: 10.5pt, titled(it, 2))))
  }
}

// Each heading stands in a column to the left of its text.
#let topics(blocks) = {
  let runs = ((heading: none, blocks: ()),)
  for it in blocks {
    if it.kind == "heading" and not it.minor { runs.push((heading: it, blocks: ())) } else { runs.last().blocks.push(it) }
  }
  for run in runs.filter(run => run.heading != none or run.blocks != ()) {
    // A heading starts on this page only if its first lines fit here too.
    let first-table = run.blocks.slice(0, calc.min(2, run.blocks.len())).find(it => it.kind == "table" and not it.long)
    let need = 74pt + if first-table != none { first-table.panels.first().length * 12.5pt + 40pt } else { 0pt }
    block(height: need, breakable: false, above: 12pt, below: 0pt)
    v(-need)
    block(above: 0pt, below: 12pt, grid(
      columns: (heading-width, 1fr), column-gutter: gutter,
      if run.heading != none { pad(top: 10pt, text(font: sans, size: 9.5pt, fill: accent, upper(titled(run.heading, 2)))) },
      block(below: 9pt, line(length: 100%, stroke: 0.4pt + luma(160))) + draw(run.blocks, "explanatory"),
    ))
  }
}

#let contents() = {
  set text(font: sans, size: 9.5pt)
  let entry(name, id, section, indent: 0pt, above: 6pt) = block(above: above, below: 0pt, inset: (left: indent), link(label(id), grid(
    columns: (1fr, auto), column-gutter: 4pt, align: bottom,
    name + " " + box(width: 1fr, line(length: 100%, stroke: (paint: luma(150), thickness: 1pt, cap: "round", dash: (0.01pt, 5pt)))),
    page-with(id, section),
  )))
  let before = none
  for section in sections.filter(section => section.listed) {
    let name = section.plain + if section.detail != none { ": " + section.detail }
    let run = (section.layout, section.series)
    entry(if section.label == none { bold(name) } else { name }, section.id, section, above: if run == before { 6pt } else { 13pt })
    for topic in section.topics { entry(topic.name, topic.id, section, indent: 14pt) }
    before = run
  }
}

// ---- Pages

#let small(body) = text(font: sans, size: 8pt, fill: faint, body)
#let ends(start, end) = grid(columns: (1fr, auto), column-gutter: 16pt, align: (left + bottom, right + bottom), start, end)
// Pieces of one line, which stand on its foot. A wide one takes what room the others leave.
#let wide(side, body) = box(width: 1fr, baseline: bottom, align(side, body))
#let narrow(side, body) = box(baseline: bottom, align(side, body))
#let ruled-head(body) = block(width: 100%, inset: (bottom: 5pt), stroke: (bottom: 0.5pt + accent), body)

// The running heads read the imprint for themselves, and are given no blocks. The styles of a page then
// say nothing of its state, and what is laid out for one state serves the next.
#let header(section) = context {
  let imprint = json("imprint.json")
  let is-first = here().page() == locate(label(section.id)).page()
  if section.layout == "manual" {
    let outer = bold(upper(imprint.state)) + if imprint.edition != "" { linebreak() + imprint.edition }
    let inner = bold(upper(imprint.manual)) + linebreak() + imprint.subject
    set text(font: sans, size: 8.5pt)
    ruled-head(if calc.odd(page-count(section, here())) { wide(left, inner) + h(16pt) + narrow(right, outer) }
      else { narrow(left, outer) + h(16pt) + wide(right, inner) })
  } else if section.layout == "circular" {
    if not is-first { ruled-head(small(wide(left, imprint.issuer) + h(16pt) + narrow(right, imprint.letter))) }
  } else {
    let start = if is-first { if section.layout != "exhibit" { imprint.state + ": " + imprint.subject } }
      else { section.plain + if section.detail != none { ": " + section.detail } + " (continued)" }
    let end = if section.label != none { h(16pt) + text(fill: black, bold(section.label)) + h(8pt, weak: true) + page-of(section) }
    ruled-head(small(wide(left, start) + end))
  }
}

#let footer(section) = context {
  let imprint = json("imprint.json")
  let number = if section.layout == "circular" { page-of(section) } else { text(fill: black, bold(page-label(section, here()))) }
  let cells = (imprint.issuer, imprint.state + h(10pt) + imprint.number, number)
  if section.layout == "manual" and calc.even(page-count(section, here())) { cells = cells.rev() }
  block(width: 100%, inset: (top: 5pt), below: 4pt, stroke: (top: 0.4pt + luma(160)),
    small(wide(left, cells.at(0)) + h(12pt) + narrow(center, cells.at(1)) + h(12pt) + wide(right, cells.at(2))))
  block(width: 100%, above: 4pt, align(center, text(font: sans, size: 6.5pt, fill: faint, imprint.notice)))
}

#let what-if = if imprint.what_if != none {
  place(top + center, dy: 12pt, block(width: 100% - 108pt, inset: 4pt, stroke: 0.8pt + removed,
    text(font: sans, size: 8pt, fill: removed, bold(imprint.what_if))))
}

#let letterhead() = {
  v(-22pt)
  let name = text(size: 17pt, fill: accent, bold(imprint.issuer))
  ends(
    if doc.logo { grid(columns: 2, column-gutter: 12pt, align: horizon, box(height: 40pt, width: auto, image("logo", height: 40pt, alt: imprint.issuer)), name) } else { name },
    small(imprint.address.join(linebreak())),
  )
  block(width: 100%, inset: (y: 7pt), above: 9pt, stroke: (top: 2pt + accent, bottom: 0.5pt + accent),
    text(size: 9.5pt, ends(bold(imprint.letter), imprint.date)))
}

#let title(section) = {
  // The bookmark carries the exhibit's label, and the page shows the title alone.
  show heading: it => words(section.title)
  [#heading(level: 1, section.name + if section.detail != none { ": " + section.detail })#label(section.id)]
}

#let title-block(section) = block(width: 100%, sticky: true, below: 18pt, {
  set text(font: sans)
  if section.layout == "circular" { text(size: 15pt, title(section)) }
  else if section.layout == "manual" { text(size: 11pt, upper(title(section))) }
  else {
    set align(center)
    if section.layout == "exhibit" { block(below: 8pt, text(size: 9pt, upper(imprint.state + linebreak() + imprint.subject))) }
    block(below: 7pt, text(size: 13pt, fill: accent, upper(title(section))))
    for subtitle in section.subtitles { block(spacing: 6pt, text(size: 10pt, bold(words(subtitle)))) }
  }
})

#for section in doc.sections {
  set text(font: sans, size: 9.5pt) if section.layout != "explanatory"
  page(flipped: section.landscape, header: header(bare(section)), footer: footer(bare(section)), foreground: what-if, {
    if section.layout == "circular" { letterhead() }
    title-block(section)
    if section.layout == "explanatory" { topics(section.blocks) } else { draw(section.blocks, section.layout) }
    if section.layout == "contents" { contents() }
    [#metadata(none)#end-of(section)]
  })
}

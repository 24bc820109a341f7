#set document(title: data.imprint.title)
#set page(paper: paper-name(data.imprint.paper), margin: (left: 22mm, right: 16mm, top: 16mm, bottom: 20mm))

#let neighbour((number, relation)) = box(stroke: 0.7pt + ink, inset: (x: 5pt, y: 4pt), fill: white, align(center, stack(
  spacing: 3.5pt,
  text(size: 6.5pt, fill: soft, relation),
  strong(number),
)))

// This context between those above and below it, joined as in a Harris matrix.
#let stratigraphy(sheet) = {
  let (above, level, below) = sheet.relations
  let stroke = 0.7pt + ink
  let stem = line(angle: 90deg, length: 7pt, stroke: stroke)
  let tier(all, upper) = {
    if all.len() > 8 { return box(stroke: hairline, inset: 5pt, par(leading: 4pt, all.map(neighbour).join(h(4pt, weak: true)))) }
    let stub(index) = box(width: 100%, height: 7pt, {
      place(top + left, dx: 50%, stem)
      let y = if upper { 7pt } else { 0pt }
      let (from, to) = (if index == 0 { 50% } else { 0% }, if index == all.len() - 1 { 50% } else { 100% })
      place(top + left, line(start: (from, y), end: (to, y), stroke: stroke))
    })
    let (boxes, stubs) = (all.map(one => pad(x: 2pt, fitted(neighbour(one)))), range(all.len()).map(stub))
    grid(
      columns: (calc.min(30mm, 160mm / all.len()),) * all.len(),
      align: center + if upper { bottom } else { top },
      ..if upper { boxes + stubs } else { stubs + boxes },
    )
  }
  let own = box(stroke: 1.4pt + ink, fill: tint, inset: (x: 10pt, y: 7pt), text(size: 12pt, strong(sheet.number)))
  // Each has a line of its own, so that no sign stands between two neighbours. Only "same as" gets an equals sign.
  let sign((_, relation)) = text(size: 13pt, if relation.starts-with("same") { "=" } else { "~" })
  let beside = grid(columns: 2, inset: (left: 5pt, y: 1.5pt), align: left + horizon, ..level.map(one => (sign(one), neighbour(one))).flatten())
  block(above: 0pt, width: 100%, stroke: hairline, inset: 9pt, breakable: above.len() + below.len() > 60 or level.len() > 12, align(center, stack(
    ..if above != () { (tier(above, true), stem) },
    context {
      // The stems reach the box however many contexts stand beside it.
      let reach = calc.max(0pt, measure(beside).height - measure(own).height) / 2
      let longer(all) = if all == () { v(reach) } else { line(angle: 90deg, length: reach, stroke: stroke) }
      grid(columns: (1fr, auto, 1fr), align: (right, center + horizon, left + horizon), none, stack(longer(above), own, longer(below)), beside)
    },
    ..if below != () { (stem, tier(below, false)) },
  )))
}

#let listing(items) = block(above: 0pt, stroke: hairline, inset: 6pt, grid(
  columns: (1fr,) * 3,
  column-gutter: 10pt,
  row-gutter: 6pt,
  ..items.map(((number, words)) => text(size: 8.5pt)[#strong(breakable(number)) #h(2pt) #breakable(words)]),
))

#let plates(pictures) = block(above: 0pt, grid(columns: (1fr,) * 3, gutter: 6pt, ..pictures.map(picture => block(breakable: false, stack(
  spacing: 5pt,
  box(stroke: hairline, inset: 2pt, image(files.at(picture.hash), format: "jpg", width: 100%, height: 42mm, fit: "contain")),
  text(size: 7.5pt, fill: soft, breakable(picture.caption)),
)))))

#for sheet in data.sheets {
  page(footer: imprint-footer(data.imprint, middle: strong[#sheet.kind #sheet.number]), {
    masthead(if sheet.site == "" { data.imprint.project } else { sheet.site }, sheet.kind, sheet.number, sheet.summary, sheet.code)
    for (index, section) in sheet.sections.enumerate() {
      if section.entries != () {
        heading-bar(section.title)
        entries(section.entries)
      }
      if index == 0 and sheet.relations != none {
        heading-bar("Stratigraphy")
        stratigraphy(sheet)
      }
    }
    for (title, items) in sheet.lists {
      heading-bar(title)
      listing(items)
    }
    if sheet.pictures != () {
      heading-bar("Pictures")
      plates(sheet.pictures)
    }
  })
}

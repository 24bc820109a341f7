#set document(title: "Exhibition labels")
#set page(paper: paper-name(data.paper), margin: 0pt)
#let (width, height, padding) = (92mm, 62mm, 6mm)

// Read at arm's length, so the type is large. If the words do not fit, the description goes first, and
// then the type shrinks.
#let card(exhibit) = context {
  let body(size, described) = block(width: width - 2 * padding, {
    set text(size: size)
    set par(spacing: 0.8em, leading: 0.5em)
    par(text(size: 1.45em, strong(breakable(exhibit.title))))
    for line in (exhibit.origin, exhibit.substance).filter(line => line != "") { par(breakable(line)) }
    if described and exhibit.description != "" { block(above: 1.1em, text(size: 0.9em, breakable(exhibit.description))) }
    block(above: 1.3em, text(size: 0.72em, fill: soft, (exhibit.credit, exhibit.number).filter(part => part != "").map(breakable).join(" · ")))
  })
  let tries = ((12pt, true), (11pt, true), (10pt, true), (12pt, false), (10pt, false), (8pt, false), (6pt, false))
  let fits = tries.find(one => measure(body(..one)).height <= height - 2 * padding)
  block(width: width, height: height, inset: padding, clip: true, body(..if fits == none { (4pt, false) } else { fits }))
}

// Outside the labels, so that no line is left on one after cutting.
#let crop-marks = {
  let mark(x, y, angle) = place(top + left, line(start: (x, y), length: 4mm, angle: angle, stroke: 0.3pt + black))
  for column in range(3) { for y in (-5mm, 4 * height + 1mm) { mark(column * width, y, 90deg) } }
  for row in range(5) { for x in (-5mm, 2 * width + 1mm) { mark(x, row * height, 0deg) } }
}

#for sheet in data.exhibits.chunks(8) {
  page(align(center + horizon, block(width: 2 * width, height: 4 * height, {
    crop-marks
    align(top + left, grid(columns: (width,) * 2, ..sheet.map(card)))
  })))
}

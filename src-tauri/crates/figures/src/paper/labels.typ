#let stock = data.stock
#let (width, height) = (stock.width * 1mm, stock.height * 1mm)
#let padding = calc.clamp(stock.height * 0.09, 2.2, 5) * 1mm
#let code-side = calc.min(height - 2 * padding, width * 0.33)
#let size = calc.clamp(stock.height * 0.23, 5.5, 11.5) * 1pt

#set document(title: "Labels")
#set page(paper: paper-name(stock.paper), margin: 0pt)
// Black only: colour fades first on a bag in the sun.
#set text(size: size, fill: black)

#let words(label) = layout(room => {
  let top = (fitted(text(size: 0.85em, tracking: 0.04em, upper(label.heading))), fitted(text(size: 2.1em, strong(label.number))))
  let with(lines) = block(width: room.width, stack(spacing: 0.55em, ..top, ..lines.map(line => par(leading: 0.4em, breakable(line)))))
  let kept = ()
  for line in label.lines {
    if measure(with(kept + (line,))).height <= height - 2 * padding { kept.push(line) }
  }
  with(kept)
})

#let one(label) = block(width: width, height: height, inset: padding, radius: 2mm, stroke: if data.outlines { hairline }, {
  if label == none { return }
  grid(columns: (1fr, code-side), rows: 100%, column-gutter: padding, align: horizon, words(label), image(files.at(label.code), format: "svg", width: code-side))
})

#for sheet in data.labels.chunks(stock.across * stock.down) {
  page(align(center + horizon, grid(
    columns: (width,) * stock.across,
    rows: (height,) * stock.down,
    column-gutter: stock.gap * 1mm,
    align: left,
    ..sheet.map(one),
  )))
}

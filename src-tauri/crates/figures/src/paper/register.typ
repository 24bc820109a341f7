#set document(title: data.imprint.title)
#set page(
  paper: paper-name(data.imprint.paper),
  flipped: data.shares.sum() > 100,
  margin: (x: 16mm, top: 18mm, bottom: 20mm),
  footer: imprint-footer(data.imprint, middle: strong(data.imprint.title)),
)

#text(size: 19pt, strong(data.imprint.title))
#h(8pt)
#text(fill: soft, data.subtitle)

// The type shrinks until each column's longest word fits across a landscape page.
#set text(size: calc.clamp(1450 / data.shares.sum(), 5, 8.5) * 1pt)
#table(
  columns: data.shares.map(share => share * 1fr),
  align: data.columns.map(column => if column.numeric { right } else { left }),
  inset: (x: 0.5em, y: 0.55em),
  stroke: (_, y) => (bottom: if y == 0 { 1pt + ink } else { hairline }),
  fill: (_, y) => if y == 0 { tint },
  table.header(..data.columns.map(column => strong(column.label))),
  ..data.rows.map(row => (strong(breakable(row.first())), ..row.slice(1).map(breakable))).flatten(),
)

#set document(title: data.imprint.title)
#set page(paper: paper-name(data.imprint.paper), margin: (x: 22mm, top: 22mm, bottom: 24mm))

#let plate(picture, height) = image(files.at(picture.hash), format: "jpg", width: 100%, height: height, fit: "contain")

#page({
  v(1fr)
  // From the first entries only, which is all that a preview has.
  let pictured = data.exhibits.slice(0, calc.min(14, data.exhibits.len())).filter(exhibit => exhibit.picture != none)
  if pictured != () {
    let shown = (0, 6, 13).map(at => calc.min(at, pictured.len() - 1)).dedup().map(at => pictured.at(at))
    grid(columns: (1fr,) * 3, gutter: 6mm, ..shown.map(exhibit => plate(exhibit.picture, 62mm)))
    v(16mm)
  }
  eyebrow(data.imprint.project, fill: accent)
  block(above: 10pt, below: 14pt, par(leading: 0.4em, text(size: 32pt, strong(breakable(data.imprint.title)))))
  line(length: 100%, stroke: 1.2pt + ink)
  text(size: 12pt, fill: soft)[#data.count #if data.count == 1 [object] else [objects] · #data.imprint.printed]
  v(2fr)
  text(size: 8pt, fill: soft, data.notes.join(" "))
})

#set page(footer: imprint-footer(data.imprint))

#for (index, exhibit) in data.exhibits.enumerate() {
  let words = {
    set par(spacing: 0.75em)
    par(text(size: 12.5pt, strong(breakable(exhibit.title))))
    for line in (exhibit.origin, exhibit.substance).filter(line => line != "") { par(breakable(line)) }
    if exhibit.description != "" { block(above: 1.1em, below: 1.1em, breakable(exhibit.description)) }
    set text(size: 8pt)
    for (title, remark) in exhibit.remarks { par[#eyebrow(title) #h(3pt) #breakable(remark)] }
    par(text(fill: soft, (exhibit.credit, exhibit.number).filter(part => part != "").map(breakable).join(" · ")))
  }
  let number = text(size: 12.5pt, fill: accent, strong(str(index + 1)))
  let cells = if exhibit.picture == none { (grid.cell(colspan: 2, words),) } else {
    (words, stack(spacing: 4pt, plate(exhibit.picture, 47mm), align(center, text(size: 6.5pt, fill: soft, breakable(exhibit.picture.caption)))))
  }
  let long = exhibit.description.len() + exhibit.remarks.map(remark => remark.last().len()).sum(default: 0) > 1200
  block(breakable: long, stroke: (top: hairline), inset: (top: 12pt), below: 14pt, grid(
    columns: (11mm, 1fr, 52mm),
    column-gutter: (2mm, 7mm),
    number,
    ..cells,
  ))
}

#if data.index != () {
  page(columns: 3, {
    place(top, float: true, scope: "parent", block(width: 100%, stroke: (bottom: 1.2pt + ink), inset: (bottom: 8pt))[
      #text(size: 19pt, strong[Index]) #h(6pt) #text(fill: soft)[Numbers are those of the entries.]
    ])
    set text(size: 8pt)
    set par(hanging-indent: 1em, spacing: 0.65em)
    for (word, entries) in data.index { par[#breakable(word) #h(3pt) #text(fill: soft, entries)] }
  })
}

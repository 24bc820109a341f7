// Stands before every template.
#let data = sys.inputs.data
#let files = sys.inputs.files

#let ink = rgb("#1e1915")
#let soft = rgb("#5c5348")
#let accent = rgb("#a63f17")
#let tint = rgb("#f3efe9")
#let hairline = 0.4pt + rgb("#b5ac9f")

#set text(font: ("Noto Sans", "DejaVu Sans"), size: 9.5pt, fill: ink)
#set par(leading: 0.55em)

#let paper-name(paper) = if paper == "letter" { "us-letter" } else { "a4" }

#let eyebrow(words, fill: soft) = text(size: 7pt, weight: "bold", tracking: 0.06em, fill: fill, upper(words))

// A very long word, such as a web address, may break anywhere rather than leave its box.
#let breakable(words) = if words.len() < 30 { words } else {
  words.replace(regex("\S{30,}"), found => found.text.clusters().join("\u{200B}"))
}

// One line that shrinks rather than overflows.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else { scale(room.width / width * 100%, reflow: true, box(width: width, body)) }
})

#let imprint-footer(imprint, middle: none) = context {
  set text(size: 7.5pt, fill: soft)
  grid(
    columns: (1fr, auto, 1fr),
    align: (left, center, right),
    column-gutter: 1em,
    fitted[#imprint.project · printed #imprint.printed], middle, counter(page).display(),
  )
}

#let heading-bar(title) = block(above: 14pt, below: 0pt, sticky: true, inset: (bottom: 4pt), eyebrow(title, fill: accent))

#let masthead(owner, kind, number, summary, code) = block(stroke: (bottom: 1.2pt + ink), inset: (bottom: 9pt), below: 0pt, grid(
  columns: (1fr, 17mm),
  column-gutter: 6mm,
  align: bottom,
  stack(
    spacing: 8pt,
    fitted(eyebrow(owner)),
    fitted(text(size: 23pt)[#text(fill: soft, kind) #strong(number)]),
    ..if summary != "" { (text(size: 11pt, breakable(summary)),) },
  ),
  image(files.at(code), format: "svg", width: 17mm),
))

// Short entries stand three abreast; the last of a line takes what is left of it.
#let entries(all) = {
  let (cells, column) = ((), 0)
  for (index, entry) in all.enumerate() {
    let last = index + 1 == all.len() or all.at(index + 1).wide
    let span = if entry.wide or last { 3 - column } else { 1 }
    let room = if entry.wide { 22pt } else { 7pt }
    cells.push(grid.cell(colspan: span, stack(
      spacing: 5pt,
      text(size: 7.5pt, fill: soft, entry.label),
      if entry.text == "" { v(room) } else { breakable(entry.text) },
    )))
    column = calc.rem(column + span, 3)
  }
  block(above: 0pt, grid(columns: (1fr,) * 3, inset: 6pt, stroke: hairline, ..cells))
}

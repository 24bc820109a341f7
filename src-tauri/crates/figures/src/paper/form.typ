#set document(title: data.forms.at(0, default: (imprint: (title: "Forms"))).imprint.title)
#set page(margin: (left: 22mm, right: 16mm, top: 16mm, bottom: 20mm))

#let signature((who, confirms)) = block(breakable: false, width: 100%, stroke: hairline, inset: 8pt, {
  strong(who)
  block(above: 7pt, height: 22pt, text(size: 8pt, fill: soft, confirms))
  for (blank, room) in (("Name", 9mm), ("Signature", 13mm), ("Date", 9mm)) {
    block(spacing: 0pt, width: 100%, height: room, stroke: (bottom: hairline), inset: (bottom: 3pt), align(bottom, text(size: 7.5pt, fill: soft, blank)))
  }
})

#let listing((title, columns, rows)) = {
  heading-bar(title + " (" + str(rows.len()) + ")")
  block(above: 0pt, table(
    columns: columns.map(((_, share)) => share * 1fr),
    inset: 6pt,
    stroke: hairline,
    fill: (_, y) => if y == 0 { tint },
    table.header(..columns.map(((heading, _)) => text(size: 7.5pt, fill: soft, heading))),
    ..rows.map(row => (strong(breakable(row.at(0, default: ""))), ..row.slice(1).map(breakable))).flatten(),
  ))
}

#for form in data.forms {
  // Loose pages of two versions must not be mistaken for each other.
  let name = strong[#form.title #form.number] + if form.mark != "" [ · #form.mark.split(".").first()]
  page(paper: paper-name(form.imprint.paper), footer: imprint-footer(form.imprint, middle: name), {
    counter(page).update(1)
    masthead(form.imprint.project, form.title, form.number, form.mark, form.code)
    heading-bar("Particulars")
    entries(form.entries)
    form.tables.map(listing).join()
    if form.signatures.len() > 0 {
      heading-bar("Signatures")
      block(above: 0pt, grid(columns: (1fr, 1fr), gutter: 8pt, ..form.signatures.map(signature)))
    }
  })
}

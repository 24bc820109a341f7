#set document(title: data.imprint.title)
#set page(paper: paper-name(data.imprint.paper), margin: (left: 22mm, right: 16mm, top: 16mm, bottom: 20mm))

#let signature((who, confirms)) = block(breakable: false, width: 100%, stroke: hairline, inset: 8pt, {
  strong(who)
  block(above: 7pt, height: 22pt, text(size: 8pt, fill: soft, confirms))
  for (blank, room) in (("Name", 9mm), ("Signature", 13mm), ("Date", 9mm)) {
    block(spacing: 0pt, width: 100%, height: room, stroke: (bottom: hairline), inset: (bottom: 3pt), align(bottom, text(size: 7.5pt, fill: soft, blank)))
  }
})

#for form in data.forms {
  page(footer: imprint-footer(data.imprint, middle: strong[#form.title #form.number]), {
    masthead(data.imprint.project, form.title, form.number, "", form.code)
    heading-bar("Particulars")
    entries(form.entries)
    heading-bar("Objects (" + str(form.objects.len()) + ")")
    block(above: 0pt, table(
      columns: (28mm, 1fr, 46mm, 26mm),
      inset: 6pt,
      stroke: hairline,
      fill: (_, y) => if y == 0 { tint },
      table.header(..("Number", "Object", "Size", "Condition").map(title => text(size: 7.5pt, fill: soft, title))),
      ..form.objects.map(row => (strong(breakable(row.first())), ..row.slice(1).map(breakable))).flatten(),
    ))
    heading-bar("Signatures")
    block(above: 0pt, grid(columns: (1fr, 1fr), gutter: 8pt, ..form.signatures.map(signature)))
  })
}

// Lays out any report, or a part of one.
// Its words arrive as strings, which Typst never reads as markup.
#let report = json(bytes(sys.inputs.report))
#let facts = report.facts
#let soft = luma(70)
#let rule = 0.4pt + luma(175)

#set document(title: report.title + ", " + facts.Period, author: facts.Facility)
#set text(
  font: ("Libertinus Serif", "DejaVu Sans Mono", "New Computer Modern Math"),
  size: 10.5pt,
  lang: "en",
  region: "us",
  hyphenate: false,
  ligatures: false,
)
#set par(leading: 0.5em, spacing: 0.8em)
#show heading: set block(above: 1.5em, below: 0.7em)
#show heading: set text(size: 11.5pt)

// A date or a unit stays on one line. A very long word breaks anywhere, or it would run over.
#let breaking(it) = it.text.clusters().map(box).join()
#show regex("\d{4}-\d\d-\d\d|lb/gal|kg/kg|kg/l"): box
#show regex("[^\s-]{24,}"): breaking

#let shortened(words, most) = {
  let letters = words.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { words }
}

// The title of a table that has begun on an earlier page, and has not ended.
#let continued = context {
  let ends = query(selector(<table-end>).after(here()))
  let begun = query(selector(heading).before(here()))
  if ends != () and begun.len() == ends.first().value.number {
    text(size: 9.5pt, fill: black, weight: "bold", ends.first().value.title + ", continued")
  }
}

#set page(
  paper: "us-letter",
  flipped: report.is-wide,
  margin: (x: 0.7in, top: 0.95in, bottom: 0.8in),
  header: {
    set text(size: 8.5pt, fill: soft)
    shortened(facts.Facility, 55) + " · Permit: " + shortened(facts.Permit, 35)
    h(1fr)
    if report.is-demo [Demo: all figures are made up. ]
    if report.is-draft { text(fill: black, weight: "bold")[DRAFT: not issued] }
    place(bottom, dy: 1.65em, continued)
  },
  footer: {
    set text(size: 8.5pt, fill: soft)
    report.title + " · " + facts.Period + " · Records as of " + report.made
    h(1fr)
    // The pages of a part are numbered by binding.typ.
    if report.opens and report.closes {
      context [Page #counter(page).display() of #counter(page).final().first()]
    }
  },
  background: if report.is-draft {
    rotate(-30deg, text(size: 110pt, fill: luma(238), weight: "bold")[DRAFT])
  },
)

#context [#metadata((
  pages: counter(page).final().first(),
  headings: query(heading).map(each => (each.body.text, each.location().page())),
)) <contents>]

#if report.opens {
  text(size: 19pt, weight: "bold", report.title)
  v(-0.6em)
  grid(
    columns: (5.5em, 1fr),
    row-gutter: 0.55em,
    ..facts.pairs().map(((name, words)) => (text(fill: soft, name), words)).flatten(),
  )
  block(width: 100%, inset: 10pt, above: 1.3em, stroke: 0.9pt, {
    text(size: 13pt, weight: "bold", report.headline)
    for remark in report.remarks { par(remark) }
  })
}

// A row stays on one page, unless a long note could make it taller than one.
#let is-long(cells) = cells.any(cell => cell.len() > 300 or cell.split("\n").len() > 10)

#let ruled(columns, rows) = {
  set text(size: 8.5pt, number-width: "tabular")
  table(
    columns: columns.map(column => column.width * 1fr),
    align: columns.map(column => if column.is_number { right } else { left }),
    inset: (x, _) => {
      let follows-number = x > 0 and columns.at(x - 1).is_number and not columns.at(x).is_number
      (left: if follows-number { 10pt } else { 4pt }, right: 4pt, y: 3.5pt)
    },
    stroke: (_, y) => (bottom: if y == 0 { 0.7pt } else { rule }),
    table.header(..columns.map(column => {
      table.cell(align: bottom, fill: luma(235), text(weight: "bold", column.heading))
    })),
    ..for (is-stressed, cells) in rows {
      let breakable = is-long(cells)
      cells.map(cell => table.cell(breakable: breakable, {
        let words = if is-stressed and cell.len() < 40 { text(weight: "bold", cell) } else { cell }
        // A code can be wider than its narrow column.
        if cell.len() > 12 and not cell.contains(" ") {
          show regex("[^-]{12,}"): breaking
          words
        } else { words }
      }))
    },
  )
}

#for (number, part) in report.tables.enumerate(start: 1) {
  let is-short = part.rows.len() <= 5 and not part.rows.any(((_, cells)) => is-long(cells))
  block(breakable: not is-short, width: 100%, above: 1.6em, {
    heading(part.title)
    if part.note != "" { block(sticky: true, text(size: 9pt, fill: soft, part.note)) }
    if part.rows == () { par(part.if-empty) } else { ruled(part.columns, part.rows) }
    [#metadata((number: number, title: part.title)) <table-end>]
  })
}

#let certification = block(breakable: false, above: 1.8em, {
  heading[Certification]
  if report.is-draft {
    par(strong[This is a draft. It is not to be signed or sent.])
  }
  par[
    I have examined this report. On the information and belief that I formed after reasonable
    inquiry, it is true, accurate and, but for any gaps that it lists, complete.
  ]
  v(2.4em)
  grid(
    columns: (3fr, 3fr, 2.2fr, 1.4fr),
    column-gutter: 1.2em,
    inset: (top: 4pt),
    stroke: (top: 0.6pt),
    ..([Signature of the responsible official], [Name], [Title], [Date]).map(text.with(size: 9pt)),
  )
})
#if report.closes { certification }

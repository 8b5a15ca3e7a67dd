// Makes one PDF of the parts that report.typ has set, with page numbers and bookmarks.
#let report = json(bytes(sys.inputs.report))

#set document(title: report.title + ", " + report.facts.Period, author: report.facts.Facility)
#set text(font: "Libertinus Serif", size: 8.5pt, fill: luma(70), lang: "en", region: "us")
#set page(
  paper: "us-letter",
  flipped: report.is-wide,
  margin: (x: 0.7in, top: 0.95in, bottom: 0.8in),
  footer: {
    h(1fr)
    context [Page #counter(page).display() of #counter(page).final().first()]
  },
)

#for (index, (part,)) in report.parts.enumerate() {
  for number in range(1, part.pages + 1) {
    page(background: image("part-" + str(index) + ".pdf", page: number, width: 100%), {
      for (title, on-page) in part.headings {
        if on-page == number { place(hide(heading(title))) }
      }
    })
  }
}

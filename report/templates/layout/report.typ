// pandoc writes `sect` for an intersection, which Typst calls `inter`.
#let sect = sym.inter

#set document(title: [$title$], author: $author-string$, date: none)
#set page(paper: "a4", margin: (x: (210mm - 6.35in) / 2, top: 0.8in, bottom: 0.85in), numbering: "1")
#set text(font: "New Computer Modern", size: 10pt, lang: "en", region: "GB")
#set par(justify: true, leading: 0.58em, spacing: 0.95em)
#let numbered(pattern) = (..n) => if n.pos().len() < 3 { numbering(pattern, ..n) + h(0.5em) }
#set heading(numbering: numbered("1.1"))
#let appendix(body) = {
  counter(heading).update(0)
  set heading(numbering: numbered("A.1"))
  body
}
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 11pt)
// The title of a part, under a thin rule.
#let part(body) = {
  show heading: it => block(
    width: 100%, above: 1.5em, below: 0.8em, sticky: true, inset: (top: 0.65em), stroke: (top: 0.4pt),
    align(center, text(size: 14pt, weight: "regular", smallcaps(it.body))),
  )
  body
}
#show link: set text(fill: rgb("#1a4a8c"))
#show raw: set text(size: 1.05em)
#show raw.where(block: false): box
#show math.equation.where(block: false): box
#show math.cases: it => {
  show math.frac: math.display
  it
}
#set math.cases(gap: 0.6em)
#show quote.where(block: true): set block(spacing: 1em)
#show quote.where(block: true): it => block(
  it.body, width: 100%, breakable: false,
  inset: (left: 1em, y: 0.3em), stroke: (left: 1.5pt + rgb("#8fa9cc")),
)
#let qed = [#h(1fr)#sym.wj#box(inset: (left: 1em), $$square$$)]

#set list(spacing: 0.7em, body-indent: 0.7em)

// A figure floats, so that one which does not fit leaves no gap at the foot of a page.
#set figure(gap: 0.8em)
#show figure.where(kind: image): set figure(placement: auto)
#set place(clearance: 1.6em)
#show figure: set block(spacing: 1.3em)
#show figure.where(kind: table): set figure(gap: 1.1em)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption: it => block(sticky: it.kind == table, align(left, text(size: 9pt)[
  *#it.supplement #context it.counter.display().* #it.body
]))
#let placed-table(long: false, tight: false, body) = {
  // A long table starts only where there is room for its caption and several rows.
  if long { block(height: 14em, breakable: false, spacing: 1.3em); v(-14em - 1.3em) }
  show figure: set block(breakable: long)
  set figure(placement: none)
  set table.cell(breakable: false)
  set table(inset: (x: if tight { 2.7pt } else { 5pt }, y: 3.3pt))
  body
}
#let spanned = place(bottom, dy: 3.3pt, line(length: 100%, stroke: 0.3pt))
// An unnumbered figure, with its caption beside it.
#let aside(picture, caption) = block(breakable: false, spacing: 0.8em, grid(
  columns: (auto, 1fr), gutter: 2em, align: left + horizon,
  picture, par(justify: false, text(size: 9pt, caption)),
))
#set table(stroke: none)
#set table.hline(stroke: 0.4pt)
#show table: set text(size: 8.5pt)
#show table: set par(justify: false)
#show table: block.with(stroke: (y: 0.8pt), inset: (y: 1.5pt))
#show <bibtex>: set text(font: "DejaVu Sans Mono", size: 7.5pt, hyphenate: false)
#show <bibtex>: set par(justify: false)
#show <bibtex>: set block(breakable: false, inset: (left: 2em))
#show <refs>: set text(size: 9pt)
#show <refs>: set par(hanging-indent: 1.5em)
#show <refs>: set block(spacing: 0.7em)

#align(center, {
  set par(justify: false)
  text(size: 17pt, weight: "bold")[$title$]
  parbreak()
  text(size: 12pt)[$subtitle$]
  parbreak()
  [$author$ #h(0.5em)·#h(0.5em) $date$]
$for(affiliations)$
  linebreak()
  text(size: 9pt)[$affiliations$]
$endfor$
})

#pad(x: 2em, text(size: 9.4pt)[*Abstract.* $abstract$])

$body$

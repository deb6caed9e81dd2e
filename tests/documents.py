"""A piece of Markdown in each of the report's formats."""

from partialinfo._report import formats


def as_html(markdown):
    return formats.as_html(formats.parse(markdown))


def as_pdf(markdown):
    return formats.as_pdf(formats.parse(markdown))


def as_latex(markdown):
    return formats.as_latex(formats.parse(markdown))[0]


def as_fragments(markdown):
    return formats.as_latex(formats.parse(markdown))[1]

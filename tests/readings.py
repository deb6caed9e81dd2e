"""What the reader made of a table, in a form that a test can type out."""

import io
import re
import shlex
from argparse import ArgumentParser

from partialinfo._cli.table_options import add_table_options
from partialinfo._practice.reading.files.stacking import open_tables
from partialinfo._practice.reading.options import OPTIONS, checked_options
from partialinfo._practice.reading.read import read_forecasts
from partialinfo._practice.reading.table.build import build_table


def panels(forecasts):
    """Each event's forecasts, by forecaster."""
    found = {event: {} for event in forecasts.events.index}
    for event, forecaster, probability in forecasts.rows.itertuples(index=False):
        assert forecaster not in found[event]
        found[event][forecaster] = probability
    return found


def values(forecasts):
    """Each event's forecasts, in order."""
    return [list(panel.values()) for panel in panels(forecasts).values()]


def outcomes(forecasts):
    """Each event's outcome, or None."""
    return [None if outcome != outcome else outcome for outcome in forecasts.events["outcome"]]


def notes(forecasts):
    return "\n".join(forecasts.notes)


def checks(forecasts):
    return [note for note in forecasts.notes if note.startswith("Check")]


def with_flags(flags, **options):
    """The options after pasting `flags` into a shell, at the end of a command that had them."""
    parser = ArgumentParser()
    add_table_options(parser)
    pasted = vars(parser.parse_args(["FILE", *shlex.split(flags)]))
    merged = dict(checked_options(options))
    merged["where"] = [f"{key}={text}" for key, texts in merged["where"].items() for text in texts]
    for name, option in OPTIONS.items():
        if pasted[name] is not None:
            merged[name] = merged[name] + pasted[name] if option.repeats else pasted[name]
    return merged


def hint(message, flag):
    """The first run of options in a message that starts with `flag`, as a user would copy it."""
    value = r"""[ =](?:'[^']*'|[^\s,']*[^\s,.;'])"""
    return re.search(rf"{flag}{value}(?: --[a-z-]+{value})*", str(message))[0]


def read(source, **options):
    """Read a table, and hold that the guessed flags give it again, with guessing off and on."""
    table = read_forecasts(source, **options)
    flags = [note.removeprefix("Guessed: ") for note in table.notes if note.startswith("Guessed: ")]
    pasted = with_flags("".join(flags), **options)

    def rewound():
        for file in (source, options.get("outcomes")):
            if isinstance(file, io.IOBase):
                file.seek(0)
        return source

    explicit = checked_options(pasted)
    unguessed = build_table(*open_tables(rewound(), explicit), explicit).forecasts
    for again in (unguessed, read_forecasts(rewound(), **pasted)):
        assert (panels(again), again.missing) == (panels(table), table.missing)
        assert again.events.equals(table.events)
    return table

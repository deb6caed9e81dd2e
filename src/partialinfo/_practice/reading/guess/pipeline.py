"""Each guess in turn, and the note that shows them all."""

from partialinfo._practice.reading.grid import Grid
from partialinfo._practice.reading.guess import vocabulary as words
from partialinfo._practice.reading.guess.columns import guess_forecast_columns
from partialinfo._practice.reading.guess.exclusive import guess_yes
from partialinfo._practice.reading.guess.layouts import guess_layout
from partialinfo._practice.reading.guess.platforms import guess_platform
from partialinfo._practice.reading.guess.rows import (
    guess_footer,
    guess_summary_rows,
    guess_survey_rows,
)
from partialinfo._practice.reading.options import OPTIONS, Options
from partialinfo._practice.reading.origin import flags


def fill_in_options(grid: Grid, second: Grid | None, asked: Options) -> Options:
    """All the options that `table` needs. The user's own are kept, though lists may be added to."""
    options = guess_layout(grid, guess_platform(grid, asked))
    if options["layout"] == "respondents":
        options = guess_forecast_columns(grid, second, guess_survey_rows(grid, options))
    elif options["layout"] == "wide":
        options = guess_forecast_columns(grid, second, guess_footer(grid, options))
    else:
        options = guess_summary_rows(grid, second, guess_footer(grid, options))
    if second is not None:
        options = _with_second_table(grid, second, asked, options)
    options = {**options, "sheet": options["sheet"] or grid.origin.sheet}
    return guess_yes(grid, second, options)


def _with_second_table(grid: Grid, second: Grid, asked: Options, options: Options) -> Options:
    found = {**options, "outcomes_sheet": options["outcomes_sheet"] or second.origin.sheet}
    if not options["cluster"] and second.find_all("cluster"):
        found["cluster"] = "cluster"
    if not asked["outcome"] and not any(map(second.find_all, options["outcome"])):
        # Beside other columns, "resolved" may say only that there is an outcome.
        likely = second.find_all("outcome") or [
            place
            for place, heading in enumerate(second.header)
            if words.is_outcome(heading) and not words.is_resolved_flag(heading)
        ]
        names = [second.header[place] for place in likely]
        if len(names) == 1 and not grid.find_all(names[0]):
            found["outcome"] = [*options["outcome"], *names]
    return found


def guessed_flags(asked: Options, options: Options) -> str:
    """The options that were filled in, as flags to paste."""

    def texts(value: object) -> list[str]:
        if isinstance(value, dict):
            return [f"{heading}={text}" for heading in value for text in value[heading]]
        if value is None:
            return []
        return value if isinstance(value, list) else [str(value)]

    added = {
        name: [text for text in texts(options[name]) if text not in texts(asked[name])]
        for name in sorted(OPTIONS, key=lambda name: name != "layout")
        if name != "outcomes"
    }
    return " ".join(flags(name, *values) for name, values in added.items() if values)

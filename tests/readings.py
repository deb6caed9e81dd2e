"""What the reader made of a table, in a form that a test can type out."""


def panels(forecasts):
    """Each event's forecasts, by forecaster."""
    found = {event: {} for event in forecasts.events.index}
    for event, forecaster, probability in forecasts.rows.itertuples(index=False):
        assert forecaster not in found[event]
        found[event][forecaster] = round(probability, 12)
    return found


def values(forecasts):
    """Every forecast, event by event."""
    return [p for panel in panels(forecasts).values() for p in panel.values()]


def outcomes(forecasts):
    """Each event's outcome, or None."""
    return [None if outcome != outcome else outcome for outcome in forecasts.events["outcome"]]

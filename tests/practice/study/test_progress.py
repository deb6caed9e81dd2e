import io
import sys

import pytest

from partialinfo._common import progress as _progress


@pytest.mark.parametrize(
    ("terminal", "patience", "shown"), [(True, 0, True), (False, 0, False), (True, 3600, False)]
)
def test_a_bar_needs_a_terminal_and_a_long_wait(monkeypatch, terminal, patience, shown):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(_progress, "PATIENCE", patience)
    assert list(_progress.progress(range(3), "counting")) == [0, 1, 2]
    assert ("counting" in screen.getvalue()) == shown

"""Workbooks. The oracle is what a spreadsheet shows for each cell, typed out in the test."""

import datetime
import zipfile

import pandas as pd
import pytest
from openpyxl import Workbook

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading import origin
from partialinfo._practice.reading.read import read_forecasts

TABLE = [["event", "Ann"], ["rain", 0.6]]


@pytest.fixture
def save(tmp_path):
    def save(*replacements, formats=None, hidden=(), **sheets):
        """Write the sheets, then edit their XML into what other programs write."""
        book = Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            sheet.sheet_state = "hidden" if name in hidden else "visible"
            for row in rows:
                sheet.append(row)
            for cell, style in (formats or {}).items():
                sheet[cell].number_format = style
        book.save(tmp_path / "draft.xlsx")
        with (
            zipfile.ZipFile(tmp_path / "draft.xlsx") as draft,
            zipfile.ZipFile(tmp_path / "my.xlsx", "w") as final,
        ):
            parts = {name: draft.read(name).decode() for name in draft.namelist()}
            for old, new in replacements:
                assert any(old in text for text in parts.values())
                parts = {name: text.replace(old, new) for name, text in parts.items()}
            for name, text in parts.items():
                final.writestr(name, text)
        return tmp_path / "my.xlsx"

    return save


def rows(path, **options):
    return read_forecasts(path, **options).rows.to_numpy().tolist()


def test_cells_are_read_as_they_are_shown(save):
    path = save(
        data=[
            ["Our forecasts"],
            [],
            ["Event", "Ann", "Outcome"],
            [7, 0.57, True],
            [datetime.date(2024, 3, 5), 60, False],
            [2024.0, "25%", "yes", "a remark beside the table"],
            ["NA", "#N/A"],
            ["007", 1],
        ],
        formats={"A4": "0000", "B4": "0%", "B5": '0"%"', "B8": "0.0%"},
    )
    forecasts = read_forecasts(path)
    assert forecasts.rows["event"].tolist() == ["0007", "2024-03-05", "2024", "007"]
    assert forecasts.rows["probability"].tolist() == [0.57, 0.6, 0.25, 1]
    assert forecasts.events["outcome"].fillna(-1).tolist() == [1, 0, 1, -1]
    assert forecasts.missing == 1


def test_a_percent_cell_is_not_divided_twice(save):
    path = save(data=[*TABLE, ["snow", 60]], formats={"B2": "0%"})
    assert [row[2] for row in rows(path, scale="percent")] == [0.6, 0.6]


def test_an_error_has_the_spreadsheets_row_number(save):
    with pytest.raises(PartialInfoError, match=r"my\.xlsx, sheet 'data', row 6: '60'"):
        rows(save(about=[["Read me"]], data=[[], [], *TABLE, [], ["snow", 60]]))


def test_a_formula_gives_its_saved_value(save):
    sheet = [["event", "Ann", "Bo"], ["rain", "=1/4", '=""'], ["sun", 0.5, 0.1], ["ice", "=0"]]
    path = save(
        ("<f>1/4</f><v />", "<f>1/4</f><v>0.25</v>"),
        ("<f>0</f><v />", "<f>0</f><v>0</v>"),
        ('<c r="C2">', '<c r="C2" t="str">'),
        (' fullCalcOnLoad="1"', ""),
        data=sheet,
    )
    assert [row[2] for row in rows(path)] == [0.25, 0.5, 0.1, 0]


@pytest.mark.parametrize("saved", ["<v />", "<v>0</v>"], ids=["nothing", "a stand-in"])
def test_a_formula_that_was_never_computed_is_refused(save, saved):
    path = save(("<v />", saved), data=[["event", "Ann", "Bo"], ["rain", 0.6, "=1/4"]])
    with pytest.raises(PartialInfoError, match=r"row 2: '=1/4' .* formula with no saved value"):
        rows(path)


def test_a_name_that_was_stored_as_a_formula_stays_text(save):
    forecasts = read_forecasts(save(data=[["event", "Ann"], ["=1+1", 0.6]]))
    assert forecasts.events.index.tolist() == ["=1+1"]
    assert "read as text, the first in row 2" in forecasts.notes[0]


def test_the_one_visible_table_is_found(save):
    path = save(about=[["Event"], ["a", "b", "c"]], old=TABLE[:1], data=TABLE, hidden=["old"])
    assert rows(path) == [["rain", "Ann", 0.6]]


def test_a_choice_of_sheets_is_left_to_the_user(save):
    path = save(spring=TABLE, autumn=[TABLE[0], ["snow", 0.1]])
    with pytest.raises(PartialInfoError, match=r"'spring', 'autumn' each hold a table.*--sheet"):
        rows(path)
    with pytest.raises(PartialInfoError, match="no sheet is named 'winter'"):
        rows(path, sheet="winter")
    assert rows(path, sheet="Autumn") == [["snow", "Ann", 0.1]]


def test_a_wrong_recorded_size_hides_no_row(save):
    assert rows(save(('ref="A1:B2"', 'ref="A1:A1"'), data=TABLE)) == [["rain", "Ann", 0.6]]


def test_merged_cells_name_the_event_of_each_row(tmp_path):
    expected = [["rain", "Ann", 0.6], ["rain", "Bo", 0.8], ["rain", "Cy", 0.1], ["sun", "Bo", 0.2]]
    frame = pd.DataFrame(expected, columns=["event", "forecaster", "probability"])
    frame.set_index(["event", "forecaster"]).to_excel(tmp_path / "my.xlsx", merge_cells=True)
    assert rows(tmp_path / "my.xlsx") == expected


def test_the_limit_applies_to_the_unpacked_size(tmp_path, monkeypatch):
    pd.DataFrame({"event": range(1000), "Ann": 0.5}).to_excel(tmp_path / "my.xlsx")
    monkeypatch.setattr(origin, "MAX_BYTES", 2 * (tmp_path / "my.xlsx").stat().st_size)
    with pytest.raises(PartialInfoError, match="too large"):
        rows(tmp_path / "my.xlsx")

"""Imitations of platforms' exports: their headings, over values that are typed out here."""

import io
import zipfile

import pytest

from partialinfo._common.errors import PartialInfoError
from readings import notes, outcomes, panels

HEADER = (
    "Question ID,Forecaster ID,Forecaster Username,Is Bot,Start Time,End Time,Forecaster Count,"
    "Probability Yes,Probability Yes Per Category,Probability of Resolution\n"
)
AGGREGATE = "31,,site_method,,2026-02-03 10:00:00+00:00,,2,0.5,,0.5\n"
FORECASTS = f"""{HEADER}\
31,4,ida,False,2026-02-03 10:00:00.250000+00:00,,,0.85,,0.85
31,4,ida,False,2026-02-01 10:00:00+00:00,2026-02-03 10:00:00+00:00,,0.3,,0.3
31,5,robo,True,2026-02-02 10:00:00+00:00,,,0.55,,0.55
{AGGREGATE}\
32,4,ida,False,2026-02-01 10:00:00+00:00,,,,"[0.2, 0.8]",0.2
33,4,ida,False,2026-02-01 10:00:00+00:00,,,0.15,,
"""
QUESTIONS = """\
Question ID,Question Title,Resolution,Resolution Known Time
31,Hail?,yes,2026-03-01
32,Which team?,Reds,2026-03-01
33,Bridge?,annulled,2026-03-01
"""
LATEST = {"31": {"ida": 0.85, "robo": 0.55}, "33": {"ida": 0.15}}


def test_metaculus_needs_no_options(load, write):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("README.md", "About this download")
        archive.writestr("forecast_data.csv", FORECASTS)
        archive.writestr("score_data.csv", "Question ID,User ID,Score\n")
        archive.writestr("question_data.csv", QUESTIONS)
    for table in [load(FORECASTS, outcomes=write(QUESTIONS, "q.csv")), load(packed.getvalue())]:
        assert (panels(table), outcomes(table), table.missing) == (LATEST, [1, None], 0)
        assert "Read as a Metaculus download" in notes(table)
        assert "1 row of the site's own aggregates and 1 row of forecasts of" in notes(table)


def test_options_still_apply_to_an_export(load):
    table = load(FORECASTS, where={"Is Bot": False}, before="2026-02-03", ignore="site_method")
    assert panels(table) == {"31": {"ida": 0.3}, "33": {"ida": 0.15}}


def test_a_download_of_aggregates_alone_is_refused(load):
    with pytest.raises(
        PartialInfoError, match=r"no person's forecast .* the site's own aggregates"
    ):
        load(HEADER + AGGREGATE)


def test_fatebook_needs_no_options(load):
    table = load(
        "Tournament name,Question title,Multiple choice option,Forecast created by,"
        "Forecast (scale = 0-1),Forecast created at,Question created at,Resolution,Question notes\n"
        'Cup,"Run today?",,"Ida",0.4,2026-02-01 08:00:10,2026-02-01 08:00:0,"YES","a\nb"\n'
        'Cup,"Run today?",,"Ida",0.3,2026-02-01 08:00:9,2026-02-01 08:00:0,"YES","a\nb"\n'
        'Cup,"Run today?",,"Ida",0.7,2026-02-02 08:00:00,2026-02-02 08:00:0,"NO",\n'
        'Cup,"Winner?","Reds","Ida",0.25,2026-02-01 09:00:00,2026-02-01 09:00:0,"AMBIGUOUS",\n'
        'Cup,"Winner?","Blues","Ida",0.75,2026-02-01 09:00:00,2026-02-01 09:00:0,,\n'
    )
    assert panels(table) == {
        "Run today? / 2026-02-01 08:00:0": {"Ida": 0.4},
        "Run today? / 2026-02-02 08:00:0": {"Ida": 0.7},
        "Winner? / Reds": {"Ida": 0.25},
        "Winner? / Blues": {"Ida": 0.75},
    }
    assert outcomes(table) == [1, 0, None, None]
    assert table.events["cluster"].nunique() == 3


def test_an_account_is_a_person_whatever_its_name(load):
    header = "Question ID,Forecaster ID,Forecaster Username,Probability Yes\n"
    table = load(header + "1,7,ida,0.4\n1,8,average,0.9\n1,,unweighted,0.65\n")
    assert panels(table) == {"1": {"ida": 0.4, "average": 0.9}}

"""`aggregate` and `evaluate`. The oracles are the letter's table and arithmetic done here."""

import csv
import io
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import partialinfo
from partialinfo._cli import main

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "simulated.csv"
COMMAND = [sys.executable, "-m", "partialinfo"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT / "src")}


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, text, *options):
        path = tmp_path / "my.csv"
        path.write_text(text, encoding="utf-8")
        return main([command, str(path), *options]), *capsys.readouterr()

    return run


def records(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_aggregate_gives_the_letters_table(run):
    status, out, _ = run("aggregate", "event,Ann,Bo\n007,0.6,0.8\n")
    row = dict(zip(*map(str.split, out.splitlines()), strict=True))
    names = ["event", "n", "average", "probit_average", "fixed_overlap", "revealed", "log_odds_sum"]
    assert status == 0
    assert [row[name] for name in names] == [
        "007",
        "2",
        "0.700",
        "0.708",
        "0.814",
        "0.833",
        "0.857",
    ]


def test_counts_go_to_standard_error(run):
    text = "event,a,b,c,outcome\nz,0,0.5,1,yes\nNA,0.9,,0.98,\ny,,0.95,,no\n"
    _, out, err = run("aggregate", text, "--format", "csv", "--clip", "0.05")
    rows = records(out)
    assert [(row["event"], row["n"]) for row in rows] == [("z", "3"), ("NA", "2"), ("y", "1")]
    assert [float(row["average"]) for row in rows] == pytest.approx([0.5, 0.925, 0.95])
    assert [bool(row["revealed"]) for row in rows] == [False, True, False]
    assert "Events: 3 (1 unresolved). Forecasts: 6 (3 clipped), and 3 missing" in err


def test_the_reading_options_reach_the_reader(run):
    options = ["--event", "q", "--forecaster", "who", "--probability", "p", "--scale", "percent"]
    _, out, _ = run("aggregate", "q;who;p\nx;a;60\nx;b;80\n", *options, "--format", "csv")
    assert float(records(out)[0]["revealed"]) == pytest.approx(5 / 6, rel=1e-14)


def test_names_stay_text_in_csv(run):
    names = ["a_b & 95% #1", "$x$", "<script>", "=1+1"]
    text = "event,Ann\n" + "".join(f"{name},0.5\n" for name in names)
    _, out, _ = run("aggregate", text, "--format", "csv")
    assert [row["event"] for row in records(out)] == [*names[:3], "'=1+1"]


def test_a_terminal_gets_aligned_columns_and_no_control_characters(run):
    _, out, err = run("aggregate", 'event,\x1b[1mAnn\n"a\x1b[2J\nb",0.5\n東京,0.5\n')
    assert "\x1b" not in out + err
    assert [line[: line.index("  1  ")] for line in out.splitlines()[1:]] == [
        r"a\x1b[2J\nb",
        "東京" + " " * 7,
    ]


def test_evaluate_leads_with_its_conclusion_and_gives_changes_in_percent(run):
    text = "event,Ann,Bo,outcome\nx,0.6,0.8,yes\ny,0.6,0.8,no\nz,0.5,,\n"
    _, out, err = run("evaluate", text)
    lead, table = out.split("\n\n")
    lines = [line.split() for line in table.splitlines()]
    assert " ".join(lines[0]) == "panel aggregator brier change low high log_score"
    # (1/36 + 25/36)/2 against (0.09 + 0.49)/2, and −log(5/36)/2.
    assert ["pairs", "revealed", "0.3611", "+24.5%", "0.9870"] in lines
    assert "(revealed) has a Brier score 24.5% higher" in " ".join(lead.split())
    assert "to rule out chance" in " ".join(lead.split())
    assert "to rule out chance" not in err
    for words in ["1 missing forecast", "1 unresolved event", "A clip of 0.001 or 0.05"]:
        assert words in err


@pytest.mark.parametrize(
    ("terminal", "format", "first"),
    [(True, "table", "all"), (True, "csv", "pairs"), (False, "table", "pairs")],
)
def test_only_a_terminal_gets_whole_panels_first(run, monkeypatch, terminal, format, first):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    _, out, _ = run(
        "evaluate", "event,Ann,Bo,outcome\nx,0.6,0.8,yes\n", "--format", format, "--details"
    )
    panels = re.findall(r"(all|pairs)[ ,]+average[ ,]+0", out)
    assert len(panels) == 2
    assert panels[0] == first


def test_the_command_and_the_function_agree(run):
    _, out, _ = run("evaluate", EXAMPLE.read_text(), "--format", "csv", "--seed", "7")
    printed = pd.read_csv(io.StringIO(out)).drop(columns="dataset")
    frame = pd.read_csv(EXAMPLE)
    returned = partialinfo.evaluate(frame, seed=7).drop(columns="dataset")
    pd.testing.assert_frame_equal(printed, returned, check_dtype=False, rtol=1e-12)
    assert not returned["brier_low"].equals(partialinfo.evaluate(frame)["brier_low"])


@pytest.mark.parametrize(
    ("command", "text", "options", "message"),
    [
        ("aggregate", "event,Ann\nx,60\n", [], "my.csv, row 2: '60'"),
        ("evaluate", "event,Ann\nx,0.6\n", [], "my.csv: nothing to score"),
        ("evaluate", "event,Ann,outcome\nx,0.6,\n", [], "my.csv: nothing to score"),
        ("aggregate", "event,Ann\nx,0.6\n", ["--clip", "0.5"], "clip must be"),
        ("evaluate", "event,Ann,outcome\nx,0.6,1\n", ["--seed", "-1"], "seed must be"),
    ],
)
def test_a_refusal_is_one_line_and_no_table(run, command, text, options, message):
    status, out, err = run(command, text, *options)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert message in err


def test_piped_csv_is_utf8_in_any_locale():
    result = subprocess.run(
        [*COMMAND, "aggregate", "/dev/stdin", "--format", "csv"],
        input="event,Zoë\n東京,0.5\n".encode(),
        env=ENVIRONMENT | {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert records(result.stdout.decode())[0]["event"] == "東京"


@pytest.mark.parametrize("command", ["aggregate", "evaluate"])
def test_after_a_closed_pipe_the_notes_still_come(command):
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run(
        [*COMMAND, command, EXAMPLE], stdout=writing, stderr=subprocess.PIPE, env=ENVIRONMENT
    )
    os.close(writing)
    assert result.returncode == 0
    assert b"forecasts" in result.stderr
    assert b"Error" not in result.stderr


def test_an_option_with_one_value_cannot_be_given_two(run, capsys):
    with pytest.raises(SystemExit):
        run("aggregate", "event,Ann\nx,0.6\n", "--time=made", "--time=saved")
    assert "'made' and 'saved'" in capsys.readouterr().err


def test_the_example_is_what_its_script_prints(capsys):
    runpy.run_path(str(EXAMPLE.with_name("simulate.py")))
    assert capsys.readouterr().out == EXAMPLE.read_text()

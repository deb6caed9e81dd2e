import os
import subprocess
import sys

import pytest

from assuming_oracle import by_mpmath
from partialinfo._cli import main
from partialinfo._common.project import PACKAGE


@pytest.fixture
def partialinfo(capsys):
    def run(*arguments):
        try:
            status = main(arguments)
        except SystemExit as refusal:
            status = refusal.code
        return subprocess.CompletedProcess(arguments, status, *capsys.readouterr())

    return run


def values(done):
    return dict(line.split(",") for line in done.stdout.splitlines()[1:])


def test_two_forecasts_print_the_letters_table(partialinfo):
    printed = partialinfo("compare", "0.6", "0.8").stdout.split()
    assert printed[3::2] == ["0.700", "0.708", "0.814", "0.833", "0.857"]


def test_a_small_probability_does_not_print_as_zero(partialinfo):
    printed = partialinfo("compare", "1e-4", "1e-3").stdout.split()
    assert float(printed[printed.index("revealed") + 1]) == pytest.approx(1e-4 / 1.998, rel=0.01)


def test_csv_keeps_every_digit_of_percentages_and_fractions(partialinfo):
    table = values(partialinfo("compare", "60%", "4/5", "--overlap", "1", "--format", "csv"))
    assert float(table["revealed"]) == pytest.approx(5 / 6, rel=1e-15)
    assert table["fixed_overlap"] == table["probit_average"]


def test_an_assumption_adds_a_last_row(partialinfo):
    plain = ["compare", "0.6", "0.8", "--format=csv"]
    assumed = ["--prior", "3", "1.5", "--information", "30%", "0.8", "--base-rate", "1/4"]
    *rows, (name, value) = values(partialinfo(*plain, *assumed)).items()
    assert rows == list(values(partialinfo(*plain)).items())
    assert name == "revealed_assuming"
    assert float(value) == pytest.approx(by_mpmath((0.6, 0.8), (3, 1.5), (0.3, 0.8), 0.25))


def test_any_number_of_forecasts(partialinfo):
    table = values(partialinfo("compare", "0.6", "0.7", "0.8", "--format", "csv"))
    assert float(table["log_odds_sum"]) == pytest.approx(14 / 15)
    assert "crowd" in table
    assert "revealed" not in table


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["compare", "60", "80"], "'60' is not a probability"),
        (["compare", "nan", "0.5"], "'nan' is not a probability"),
        (["compare", "0", "1"], "no limit"),
        (["compare", "0.1", "0.2", "0.3", "--overlap", "0.5"], "needs two forecasts"),
        (["compare", "0.1", "0.2", "0.3", "--base-rate", "0.2"], "need two forecasts"),
        (["compare", "0.1", "0.2", "--base-rate", "0"], "base_rate 0.0"),
        (["compare", "0.1", "0.2", "--prior", "0", "1"], "prior must be"),
        (["reproduce", __file__], "cannot make the folder"),
        (["reproduce", __file__, "--config", "p=0.3"], "unknown config key 'p'"),
        (["reproduce", __file__, "--config", "seed=1", "verify"], "Put targets first"),
        (["reproduce", __file__, "--config", "seed=1", "--config", "clip=0.1"], "once"),
        (["reproduce", __file__, "--configfile", "none.yaml"], "config file none.yaml"),
    ],
)
def test_bad_input_gets_a_message_and_no_output(partialinfo, arguments, cause):
    done = partialinfo(*arguments)
    assert done.returncode != 0
    assert cause in done.stderr
    assert "Traceback" not in done.stderr
    assert done.stdout == ""


@pytest.mark.slow
def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "partialinfo", "compare", "0.6", "0.8"]
    environment = os.environ | {"PYTHONPATH": str(PACKAGE.parent)}
    done = subprocess.run(
        command, stdout=writer, stderr=subprocess.PIPE, text=True, env=environment
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, "")

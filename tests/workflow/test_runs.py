"""The whole workflow: what it makes, what it prints, and how it survives a kill."""

import os
import re
import signal
import time

import pytest

from clones import SNAKEMAKE, differing, outputs
from partialinfo._beyond.exhibits import general
from partialinfo._common.project import REFERENCE
from partialinfo._common.tables import read_table

SUMMARY = """\
The audit: Theorem 1 is confirmed.
Of the letter's {} statements, {} are confirmed, {} are misprints and {} are qualified.
A remark on Fig. 4 is refuted: "The log-odds curve is always the greatest."
Ready:
  report/report.pdf
  report/report.html
  report/report.tex
  report/letter/replication.pdf
  report/letter/replication.html
  report/letter/replication.tex
  report/letter/table.tex
  figures/letter
"""


@pytest.fixture
def summary():
    verdicts = list(read_table(REFERENCE / "results" / "claims.csv")["verdict"])
    counts = map(verdicts.count, ["confirmed", "misprint", "qualified"])
    return SUMMARY.format(len(verdicts), *counts)


def test_one_command_makes_every_exhibit_and_report(built):
    names = ["marginals", "meyer_region", "dissection", "comparison", "overlap"]
    expected = {f"figures/{name}.{kind}" for name in names for kind in ["pdf", "svg", "png"]}
    expected |= {f"results/{name}.csv" for name in [*names, "claims"]}
    expected |= {f"report/report.{kind}" for kind in ["html", "tex", "pdf"]}
    expected |= {"report/numbers.tex", "report/tables/comparison.tex"}
    assert expected <= {name for name, content in outputs(built.folder).items() if content}


@pytest.mark.slow
def test_plain_snakemake_keeps_its_log_and_gives_the_summary(built, finished, summary):
    assert "rule comparison:" in built.printed
    assert summary in built.printed
    assert "Warning" not in built.printed
    assert "Nothing to be done" in finished.run("--cores", "all", command=SNAKEMAKE)


@pytest.mark.slow
def test_after_a_kill_and_an_unlock_a_run_finishes_with_the_same_bytes(built, finished, summary):
    clone = finished
    clone.remove("figures/m*", "figures/overlap.*", "report/report.*")
    killed = clone.start()
    while killed.poll() is None and not any(clone.folder.glob("figures/m*.png")):
        time.sleep(0.01)
    os.killpg(killed.pid, signal.SIGKILL)
    killed.communicate()
    left, whole = outputs(clone.folder), outputs(built.folder)
    assert "report/report.pdf" not in left
    assert [name for name in left if name in whole and left[name] != whole[name]] == []

    locks = sorted(clone.folder.glob(".snakemake/locks/*"))
    for read_only in ["--list-rules", "--dag", "--dry-run"]:
        clone.run(read_only)
    assert sorted(clone.folder.glob(".snakemake/locks/*")) == locks != []
    assert re.search("(?s)cannot be locked.*--unlock", clone.run(succeeds=False))

    clone.run("--unlock")
    printed = clone.run()
    assert differing(built.folder, clone.folder) == []
    assert printed.endswith(summary)
    steps = re.search(r"^ ?(\d+)/\1  (?:paper|replication) +\w", printed, re.MULTILINE)[1]
    assert len(printed.splitlines()) <= int(steps) + 5 + summary.count("\n")
    log = max(clone.folder.glob(".snakemake/log/*"))
    assert "rule paper:" in log.read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("stop", ["Ctrl-C", "kill"])
def test_the_job_of_a_stopped_run_writes_nothing_and_is_not_blamed(clone, stop):
    with (clone.folder / "src/partialinfo/_letter/exhibits/overlap.py").open("a") as file:
        file.write("import time; print('busy', flush=True)\n")
        file.write("while not __import__('os').path.exists('go'): time.sleep(0.05)")
    # A shell may start the tests with Ctrl-C ignored, and a program inherits only that choice.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    run = clone.start("overlap")
    signal.signal(signal.SIGINT, before)
    assert "busy\n" in run.stdout
    if stop == "kill":
        run.kill()
    else:
        os.killpg(run.pid, signal.SIGINT)
    assert run.wait(timeout=60) != 0
    (clone.folder / "go").touch()
    printed = run.communicate(timeout=60)[0]  # returns only when the job lets go of the pipe
    assert "Error" not in printed
    assert outputs(clone.folder) == {}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("option", "expected"),
    [("--verbose", "rule overlap:"), ("-p", "--output"), ("--summary", "results/overlap.csv\t")],
)
def test_informational_options_print_as_snakemake_does(clone, option, expected):
    printed = clone.run("overlap", option)
    assert expected in printed
    assert "1/1" not in printed
    assert ("Ready:" in printed) == (option != "--summary")


@pytest.mark.slow
def test_a_quiet_run_has_no_steps_and_no_summary(finished):
    printed = finished.run("overlap", "--force", "--quiet", "all")
    assert [line for line in printed.splitlines() if "profile" not in line] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("1 / 0", r"error: ZeroDivisionError: division by zero \(see logs/overlap.log\)"),
        ("import os; os.kill(os.getpid(), 9)", r".*died with <Signals.SIGKILL: 9>.*"),
    ],
)
def test_a_failure_ends_with_its_cause(clone, fault, cause):
    with (clone.folder / "src/partialinfo/_letter/exhibits/overlap.py").open("a") as file:
        file.write(fault)
    printed = clone.run("overlap", succeeds=False).splitlines()
    assert re.fullmatch(cause, printed[-1])
    assert len(printed) < 10


@pytest.mark.slow
def test_an_unknown_target_is_named(clone):
    assert "No rule to produce overlop" in clone.run("overlop", succeeds=False)


@pytest.mark.slow
def test_an_unknown_option_is_named(clone):
    printed = clone.run("--dry-rum", succeeds=False)
    assert printed.endswith("error: unrecognized arguments: --dry-rum\n")


@pytest.mark.slow
def test_the_workflow_is_clean_to_snakemakes_linter(clone):
    assert "good condition" in clone.run("--lint")


@pytest.mark.slow
def test_snakemakes_own_records_show_the_code_and_settings_of_an_exhibit(finished, tmp_path):
    finished.run("--report", tmp_path / "run.html")
    page = (tmp_path / "run.html").read_text(encoding="utf-8")
    assert "dissection.png" in page
    assert "--betas" in page
    assert "_letter/exhibits/marginals.py" in page
    assert general.__doc__[:25] in page  # from the source of an exhibit
    rows = finished.run("--detailed-summary").splitlines()
    [row] = [row for row in rows if row.startswith("results/overlap.csv\t")]
    assert "_letter/exhibits/overlap.py --overlap 0.5 " in row


@pytest.mark.slow
def test_a_printed_command_can_be_pasted_into_a_shell(built, clone):
    [command] = re.findall(r"Shell command: (.*run_job.*)", clone.run("comparison", "-np"))
    clone.run(command=["sh", "-c", command])
    assert "figures/comparison.pdf" in outputs(clone.folder)
    assert outputs(clone.folder).items() <= outputs(built.folder).items()

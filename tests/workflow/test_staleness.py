"""A change re-runs what depends on it, and nothing else."""

import re
import shutil

import grimp
import pytest

from assuming_oracle import by_mpmath
from clones import SNAKEMAKE, rules_in, scaled
from partialinfo._common.project import files_under
from partialinfo._common.tables import read_table

pytestmark = pytest.mark.slow

REPORTS = {"paper", "replication"}
LETTERS_RULES = {"marginals", "meyer_region", "dissection", "comparison", "overlap"}
LETTERS_RULES |= {"check_claims", "simulate", "audit"}


def test_a_finished_run_has_nothing_to_do(finished):
    assert finished.pending() == finished.pending("--config", "clip=0.01") == set()


def test_a_deleted_output_is_made_again(finished):
    (finished.folder / "figures" / "marginals.png").unlink()
    assert "marginals" in finished.pending()


def test_a_failed_audit_fails_again_and_recovers_when_mended(finished):
    fault = "limit = lambda cells: 0.0"
    with finished.appended("src/partialinfo/_letter/audit/sampling.py", fault):
        for _ in range(2):
            lines = finished.run("audit", succeeds=False).splitlines()
            assert "claim theorem is recorded as confirmed, but came out as refuted" in lines
    finished.run("audit")
    assert finished.pending("audit") == set()


@pytest.mark.parametrize(
    ("file", "rules"),
    [
        ("report/templates/model.md.j2", set()),
        ("report/references.bib", set()),
        ("src/partialinfo/_letter/exhibits/overlap.py", {"overlap"}),
        ("src/partialinfo/_letter/exhibits/plane.py", {"meyer_region", "dissection"}),
    ],
)
def test_an_edit_reruns_just_its_users_and_is_given_as_the_reason(finished, file, rules):
    with finished.appended(file, "# edited"):
        plan = finished.run("--dry-run")
    assert rules_in(plan) == rules | REPORTS
    assert f"Updated input files: {file}" in plan


def test_an_edit_to_our_additions_reruns_nothing_of_the_letters(finished):
    for part in ["_beyond", "_practice"]:
        for file in files_under(finished.folder / "src" / "partialinfo" / part):
            if file.suffix == ".py":
                file.write_bytes(file.read_bytes() + b"# edited\n")
    pending = finished.pending()
    assert {"crowd", "paper"} <= pending
    assert not pending & LETTERS_RULES


def test_the_style_sheet_redraws_every_figure_and_simulates_nothing(finished):
    with finished.appended("figures/style.mplstyle", "# edited"):
        plan = finished.run("--dry-run")
    made = "".join(line for line in plan.splitlines() if line.startswith("    output:"))
    assert [png for png in finished.folder.glob("figures/*.png") if png.name not in made] == []
    assert "shards" not in made
    assert "claims.csv" not in made


def test_a_setting_reruns_just_its_users(finished):
    assert finished.pending("--config", "betas=[2]") == {"marginals"} | REPORTS
    assert finished.pending("--config", "overlap=0.3") == {"comparison", "overlap"} | REPORTS
    pending = finished.pending("--config", "seed=1")
    assert "simulate" in pending
    assert "comparison" not in pending


def test_other_assumptions_reach_the_posterior_and_nothing_of_the_letters(finished):
    config = ["--config", "prior=[3, 1.5]", "information=[0.3, 0.8]", "base_rate=1/4"]
    assert finished.pending(*config) == {"posterior"} | REPORTS  # the explorer starts there
    finished.run("posterior", *config)
    summary = read_table(finished.folder / "results/posterior_summary.csv")
    assert summary.revealed_assuming[0] == pytest.approx(
        by_mpmath((0.6, 0.8), (3, 1.5), (0.3, 0.8), 0.25)
    )


def test_an_edit_that_keeps_the_size_and_the_date_reaches_the_result(clone):
    def revealed():
        clone.run("comparison")
        return read_table(clone.folder / "results/comparison.csv")["value"][3]

    file = "src/partialinfo/_letter/core/pairs.py"
    with clone.appended(file, scaled("revealed", 1.0)):
        assert revealed() == pytest.approx(5 / 6)
        with clone.edited(file, scaled("revealed", 1.0), scaled("revealed", 0.5), keep_date=True):
            assert revealed() == pytest.approx(5 / 12)


def test_an_edit_to_a_template_with_an_old_date_remakes_the_report(finished):
    with finished.appended("report/templates/priors.md.j2", "More.", keep_date=True):
        assert "paper" in finished.pending()


def test_no_result_outlives_snakemakes_records(clone):
    clone.run("overlap", "--config", "overlap=0.15")
    for folder in [".snakemake", "logs"]:
        shutil.rmtree(clone.folder / folder)
    clone.run("overlap", "--config", "overlap=0.7")
    assert "\nM,0.7," in (clone.folder / "results/overlap.csv").read_text()


def test_another_version_of_a_library_reruns_the_jobs(finished, tmp_path):
    (newer := tmp_path / "numpy-99.dist-info").mkdir()
    (newer / "METADATA").write_text("Metadata-Version: 2.1\nName: numpy\nVersion: 99\n")
    plan = finished.run(
        "overlap", "--dry-run", command=SNAKEMAKE, env={"PYTHONPATH": str(tmp_path)}
    )
    assert "Params have changed" in plan


def test_after_a_failure_upstream_a_single_target_does_not_pass_for_current(finished):
    simulation = "src/partialinfo/_letter/audit/simulation.py"
    with finished.appended(simulation, "1 / 0"):
        finished.run("audit", "--config", "seed=1", succeeds=False)
    assert {"simulate", "audit"} <= finished.pending("audit", "--config", "seed=1")


def test_a_failed_target_outdates_what_was_made_from_it(finished):
    with finished.appended("src/partialinfo/_letter/exhibits/overlap.py", "1 / 0"):
        finished.run("overlap", "--config", "overlap=0.3", succeeds=False)
    assert finished.pending("paper") == {"overlap", "paper"}


def test_a_spoilt_table_is_refused_by_every_later_target(clone):
    table, data = clone.folder / "my.csv", ["--config", "data=my.csv"]
    table.write_text("event,Ida,Jon,outcome\nx,0.6,0.8,1\ny,0.3,0.1,0\n")
    clone.run("study", *data)
    table.write_text(table.read_text().replace("0.8", "-8"))
    assert "data_missing=" in clone.run("study_own", *data, succeeds=False)
    assert clone.pending("study", *data) == {"study_own", "study"}


def test_each_rule_lists_every_module_that_its_code_imports(clone):
    graph = grimp.build_graph("partialinfo", cache_dir=None)
    for front_door in graph.find_modules_directly_imported_by("partialinfo"):
        graph.remove_import(importer="partialinfo", imported=front_door)
    plan = clone.run("public_data", "-np", "--config", "data=examples/simulated.csv")
    jobs = re.findall(r"(?s)rule (\w+):\n    input: (.*?)\n.*?Shell command: (.*?) --", plan)
    assert {*LETTERS_RULES, "study_own", "study_public", "paper"} <= {job[0] for job in jobs}

    def modules(text):
        return {path.replace("/", ".") for path in re.findall(r"src/(partialinfo/\S+)\.py", text)}

    for rule, inputs, command in jobs:
        imported = {used for code in modules(command) for used in graph.find_upstream_modules(code)}
        missing = {name for name in imported - modules(inputs) if not graph.find_children(name)}
        assert not missing, rule
        if rule in LETTERS_RULES:
            assert not re.search("/_beyond/|/_practice/", inputs), rule

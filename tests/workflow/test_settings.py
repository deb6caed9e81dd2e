import html
import io
import tarfile

import pytest
import yaml

from clones import outputs
from partialinfo._common.project import REFERENCE, ROOT, files_under
from partialinfo._common.tables import read_table
from partialinfo._workflow import provenance, settings, supplement
from partialinfo._workflow.settings import check, load, locate, paths, verbatim

DEFAULTS = yaml.safe_load((REFERENCE / "config.yaml").read_bytes())


def test_values_as_snakemake_delivers_them_become_numbers():
    config = check(DEFAULTS | {"forecasts": ["0.35", "0.9"], "draws": 1e4, "data_sheet": 2024})
    assert config["forecasts"] == [0.35, 0.9]
    assert config["betas"] == [7 / 3, 1, 3 / 7]
    assert (config["draws"], type(config["draws"]), config["data_sheet"]) == (10_000, int, "2024")


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("forecasts", [0.6]),
        ("forecasts", [60, 80]),
        ("forecasts", ["1", "0"]),
        ("forecasts", "0.6,0.8"),
        ("overlap", float("nan")),
        ("overlap", True),
        ("overlap", None),
        ("betas", []),
        ("betas", ["1/0"]),
        ("prior", [1, 0]),
        ("prior", 2),
        ("information", [0.2, 0.3, 0.4]),
        ("information", 1),
        ("base_rate", 0),
        ("seed", -1),
        ("draws", 10_000.5),
        ("draws", float("inf")),
        ("clip", 0),
        ("data", {"a": "b.csv"}),
        ("data_outcomes", ["a.csv"]),
        ("data_layout", "tall"),
        ("data_before", "1/2/2026"),
        ("data_where", "round"),
    ],
)
def test_a_bad_value_is_named(key, value):
    with pytest.raises(ValueError, match=f"config key '{key}' must be"):
        check(DEFAULTS | {key: value})


def test_a_key_left_out_takes_its_default():
    assert check({}) == check(DEFAULTS) == check(load(ROOT))


def test_a_misspelt_key_gets_a_suggestion():
    with pytest.raises(ValueError, match="'overlp': did you mean 'overlap'"):
        check(DEFAULTS | {"overlp": 0.3})


def test_a_typed_path_starts_where_it_was_typed(tmp_path, monkeypatch):
    for folder in ["typed", "output"]:
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "a.csv").touch()
    monkeypatch.chdir(tmp_path / "output")
    config, cwd = {"data": "a.csv", "data_dir": None}, str(tmp_path / "typed")
    assert locate(config, {"data"}, cwd)["data"].endswith("typed/a.csv")
    assert locate(config, set(), cwd)["data"].endswith("output/a.csv")
    with pytest.raises(ValueError, match=r"'data_dir': there is no folder 'a\.csv'"):
        locate(config | {"data_dir": "a.csv"}, set(), cwd)


def test_the_data_in_a_supplement_are_found_from_another_output_folder(tmp_path, monkeypatch):
    (tmp_path / "a.csv").touch()
    (tmp_path / "output").mkdir()
    monkeypatch.chdir(tmp_path / "output")
    monkeypatch.setattr(settings, "ROOT", tmp_path)
    with pytest.raises(ValueError, match="there is no file"):  # in a clone
        locate({"data": "a.csv"}, set(), None)
    (tmp_path / "provenance.json").touch()
    assert locate({"data": "a.csv"}, set(), None) == {"data": str(tmp_path / "a.csv")}
    with pytest.raises(ValueError, match="there is no file"):
        locate({"data": "a.csv"}, {"data"}, None)


def test_a_config_file_may_be_empty_but_not_malformed(tmp_path):
    (file := tmp_path / "config" / "config.yaml").parent.mkdir()
    file.write_text("# nothing\n")
    assert load(tmp_path) == {}
    file.write_text("seed: 1\nforecasts: [0.6\n")
    with pytest.raises(ValueError, match=r'config\.yaml", line 2'):
        load(tmp_path)


@pytest.mark.slow
def test_typed_names_reach_the_reader_as_typed(clone):
    (clone.folder / "007").write_text("event,forecaster,Round,Round #2,outcome\na,Ann,.1,.9,1\n")
    clone.run("study_own", "--config", "data=007", "data_probability=Round #2")
    scores = read_table(clone.folder / "results" / "own" / "scores.csv")
    assert scores["brier"][0] == pytest.approx(0.01)


def test_a_data_file_is_hashed_unless_it_is_too_large_to_be_read(tmp_path, monkeypatch):
    def hash_of(content):
        (tmp_path / "t.csv").write_text(content)
        return provenance.content_hash([tmp_path])

    monkeypatch.setattr(provenance, "MAX_BYTES", 3)
    assert len({hash_of("abc"), hash_of("abd"), hash_of("abcd")}) == 3
    assert hash_of("abcd") == hash_of("abce")


def test_every_key_is_explained():
    manual = (ROOT / "config" / "README.md").read_text(encoding="utf-8")
    assert [key for key in check(DEFAULTS) if f"`{key}`" not in manual] == []


@pytest.mark.slow
def test_a_bad_config_stops_the_run_before_any_job(clone):
    output = clone.run("--config", "forcasts=[0.3,0.4]", succeeds=False)
    assert output.splitlines()[-1].startswith("error: unknown config key 'forcasts'")
    assert "Traceback" not in output
    assert not (clone.folder / "results").exists()


def test_reading_options_keep_their_text_in_lists_and_mappings():
    typed = ["data_event=[007, no]", 'data_where={"Round #2": 1.10}', "data_ignore=[A] guess"]
    keys = {"data_event", "data_where", "data_ignore"}
    config = check(verbatim(keys, typed) | yaml.safe_load("data_before: 2026-01-31"))
    assert config["data_event"] == ["007", "no"]
    assert config["data_where"] == {"Round #2": ["1.10"]}
    assert (config["data_ignore"], config["data_before"]) == ("[A] guess", "2026-01-31")
    assert check(config) == config


@pytest.mark.slow
def test_a_second_table_is_watched_like_the_first(clone, tmp_path):
    (clone.folder / "t.csv").write_text("a,b,Ann,Bo\nx,1,.6,.8\nx,2,.6,.8\n")
    (truth := tmp_path / "t.csv").write_text("a,b,outcome\nx,1,yes\n")
    config = ["--config", "data=t.csv", f"data_outcomes={truth}", "data_event=[a, b]"]
    clone.run("study_own", *config)
    scores = read_table(clone.folder / "results" / "own" / "scores.csv")
    assert scores["brier"][0] == pytest.approx(0.09)
    assert clone.pending("study_own", *config) == set()
    truth.write_text("a,b,outcome\nx,1,no\n")
    assert clone.pending("study_own", *config) == {"study_own"}


@pytest.mark.parametrize("data", ["t.csv", ["t.csv", "more/t.csv"], "more"])
def test_the_supplement_packs_the_users_files_and_its_config_names_them(tmp_path, data):
    for name in ["t.csv", "more/t.csv", "truth/t.csv"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(name)
    (tmp_path / "more" / "notes.docx").write_text("private")
    config = check({"data": data, "data_outcomes": "truth/t.csv", "pack_data": "true"})
    config |= locate(config, {"data", "data_outcomes"}, str(tmp_path))
    record, packed = provenance.record(config, False), provenance.packed_paths(config)
    files = {provenance.CONFIG: supplement.config_file(record["config"])}
    content = supplement.pack(files | supplement.data_files(packed), {}, record)
    with tarfile.open(fileobj=io.BytesIO(content)) as archive:
        archive.extractall(tmp_path / "unpacked", filter="data")
    [folder] = (tmp_path / "unpacked").iterdir()

    def texts(root, config):
        names = paths(config, "data", "data_outcomes")
        return [file.read_text() for name in names for file in files_under(root / name)]

    assert texts(folder, load(folder)) == [
        text for text in texts(tmp_path, config) if text != "private"
    ]
    assert len(texts(folder, load(folder))) == 2 + isinstance(data, list)


@pytest.mark.slow
def test_the_report_keeps_file_names_as_text(finished):
    folder, names = "<i> $x_{1} & *a*", ["<script>alert(1)", "`id` $(x) #let [a] --b"]
    (finished.folder / folder).mkdir()
    for name in names:
        (finished.folder / folder / f"{name}.csv").write_text("event,p,outcome\nx,0.6,1\n")
    finished.run("--config", f"data={folder}")
    files = outputs(finished.folder)
    page = " ".join(files["report/report.html"].decode().split())
    assert names[0] not in page
    for text in [folder, *names]:
        assert text in html.unescape(page)

"""The install that `./reproduce` makes, from packages and Pythons that the tests make up."""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from importlib.machinery import SourceFileLoader
from types import ModuleType
from zipfile import ZipFile, ZipInfo

import pytest

from clones import stand_in
from partialinfo._common.project import ROOT


@pytest.fixture
def script(tmp_path, monkeypatch):
    """`reproduce` as a module, alone in a folder, with none of this machine's pip settings."""
    for name in [name for name in os.environ if name.startswith("PIP_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("HOME", f"{os.devnull}/home")
    (folder := tmp_path / "a $clone").mkdir()
    module = ModuleType("reproduce")
    module.__file__ = shutil.copy(ROOT / "reproduce", folder)
    SourceFileLoader("reproduce", module.__file__).exec_module(module)
    return module


def publish(folder, name, file, content=""):
    """Put a wheel of one file into `folder`, and return its entry for a lock."""
    folder.mkdir(parents=True, exist_ok=True)
    wheel, info = folder / f"{name}-1-py3-none-any.whl", f"{name}-1.dist-info"
    files = {
        file: content,
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    files[f"{info}/RECORD"] = "".join(f"{path},,\n" for path in [*files, f"{info}/RECORD"])
    with ZipFile(wheel, "w") as archive:
        for path, text in files.items():
            entry = ZipInfo(path)
            entry.external_attr = 0o100755 << 16
            archive.writestr(entry, text)
    (folder / "index.html").write_text(f'<!DOCTYPE html><a href="{wheel.name}">{wheel.name}</a>')
    return f"{name}==1 \\\n    --hash=sha256:{hashlib.sha256(wheel.read_bytes()).hexdigest()}\n"


def installer_of(script, name):
    [file] = script.VENV.glob(f"lib/*/site-packages/{name}-1.dist-info/INSTALLER")
    return file.read_text().strip()


@pytest.mark.slow
def test_uv_reaches_the_packages_by_pips_settings_and_checks_the_hashes(
    script, tmp_path, monkeypatch
):
    uv = pytest.importorskip("uv").find_uv_bin()
    index, lock = tmp_path / "mirror", script.ROOT / "requirements.lock"
    # Offline, so that it could reach nothing else even if the settings were lost.
    offline_uv = f"import os, sys; os.execv({uv!r}, ['uv', '--offline', *sys.argv[1:]])"
    pins = publish(index / "uv", "uv", "uv.py", offline_uv)
    pins += publish(index / "one", "one", "one.py")
    lock.write_text(pins)
    monkeypatch.setenv("PIP_INDEX_URL", index.as_uri())
    (partial := tmp_path / "partial" / "one").mkdir(parents=True)  # with no wheel that fits
    (partial / "index.html").write_text('<a href="one-1-cp27-none-win32.whl">one</a>')
    monkeypatch.setenv("PIP_EXTRA_INDEX_URL", partial.parent.as_uri())
    script.ensure_installed(lock)
    assert installer_of(script, "one") == "uv"

    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", f"{index}/one {tmp_path}/wheels")
    lock.write_text(pins := pins + publish(tmp_path / "wheels", "two", "two.py"))
    script.ensure_installed(lock)
    assert installer_of(script, "two") == "uv"

    lock.write_text(pins + publish(tmp_path / "wheels", "three", "three.py"))
    publish(tmp_path / "wheels", "three", "three.py", "tampered = True")
    with pytest.raises(SystemExit, match=r"(?s)could not install requirements.lock.*HASHES"):
        script.ensure_installed(lock)
    assert (script.VENV / lock.name).read_text() != lock.read_text()
    assert subprocess.call([script.PYTHON, "-c", "import one, two"]) == 0


@pytest.mark.slow
@pytest.mark.parametrize("uv_in", ["wheels", "elsewhere"], ids=["broken", "absent"])
def test_where_uv_fails_pip_installs(script, tmp_path, monkeypatch, uv_in):
    wheels, lock = tmp_path / "wheels", script.ROOT / "requirements.lock"
    pins = publish(tmp_path / uv_in, "uv", "uv.py", "raise SystemExit(2)")
    lock.write_text(pins + publish(wheels, "one", "one.py"))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(wheels))
    script.ensure_installed(lock)
    assert installer_of(script, "one") == "pip"
    shutil.rmtree(wheels)
    script.LOG.unlink()
    script.ensure_installed(lock)
    assert not script.LOG.exists()


def test_pips_settings_rank_as_pip_ranks_them(script, tmp_path, monkeypatch):
    stand_in(script.PYTHON, f'exec {shlex.quote(sys.executable)} "$@"')
    (tmp_path / "pip.conf").write_text(
        "[install]\ncert = b\nproxy = b\n[global]\ncert = a\nclient-cert = a\n"
        "[download]\nclient-cert = d\n"
    )
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    monkeypatch.setenv("PIP_PROXY", "c")
    expected = {"client-cert": "a", "cert": "b", "proxy": "c"}
    assert expected.items() <= script.pip_settings().items()


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Fill the PATH with programs that each print a version. `python3` runs the script."""

    def fill(**programs):
        for name, version in programs.items():
            stand_in(tmp_path / "bin" / name.replace("_", "."), f"echo {version}")
        monkeypatch.setenv("PATH", str(tmp_path / "bin"))
        monkeypatch.setattr(sys, "executable", str(tmp_path / "bin" / "python3"))

    return fill


@pytest.mark.parametrize("default", ["3.6", "3.13t", "3.14", "3.20"])
def test_a_python_that_works_is_preferred(script, machine, default):
    machine(python3=default, python3_12="3.12")
    assert script.base_python().endswith("python3.12")


def test_the_environment_is_tied_to_one_version_of_python(script, machine, tmp_path):
    machine(python3_13="3.13")
    (tmp_path / "bin/python3").symlink_to("python3.13")
    assert script.base_python().endswith("python3.13")


def test_with_no_such_python_the_cause_is_named(script, machine):
    machine(python3="3.9")
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 to 3\.13"):
        script.base_python()
    machine(python3="3.14")
    script.link_checkout = script.step = script.install_libraries = lambda *_: False
    script.VENV.mkdir()
    script.LOG.parent.mkdir()
    script.LOG.touch()
    with pytest.raises(SystemExit, match=r"immutables.*compiler.*Install Python 3\.13"):
        script.ensure_installed(script.ROOT / "requirements.lock")


def test_a_python_without_venv_is_passed_over_or_named(script, machine, tmp_path):
    machine()
    stand_in(tmp_path / "bin/python3", 'case "$2" in *ensurepip*) exit 1;; esac; echo 3.11')
    with pytest.raises(SystemExit, match=r"install python3\.11-venv"):
        script.base_python()
    machine(python3_13="3.13")
    assert script.base_python().endswith("python3.13")


def test_the_real_version_is_read(script):
    assert script.version_of(sys.executable).startswith(f"3.{sys.version_info.minor}")


@pytest.mark.parametrize("kind", ["folder", "link", "broken link", "file"])
def test_an_environment_of_the_users_is_refused_and_left_whole(script, tmp_path, kind):
    (script.ROOT / "requirements.lock").write_text("one==1")
    theirs = script.VENV if kind == "folder" else tmp_path / "theirs"
    stand_in(theirs / "bin/python", "exit 1")
    (theirs / "requirements.lock").write_text("their own")
    if kind == "file":
        script.VENV.write_text("the name of an environment")
    elif kind != "folder":
        script.VENV.symlink_to(theirs if kind == "link" else tmp_path / "absent")
    before = {file: file.is_file() and file.read_bytes() for file in tmp_path.rglob("*")}
    with pytest.raises(SystemExit, match=r"did not make .*\.venv"):
        script.main(["--dry-run"])
    assert {file: file.is_file() and file.read_bytes() for file in tmp_path.rglob("*")} == before


def test_an_interrupted_install_is_taken_up_again(script):
    (lock := script.ROOT / "requirements.lock").write_text("one==1")

    def interrupt(*_):
        raise KeyboardInterrupt

    script.step = interrupt
    with pytest.raises(KeyboardInterrupt):
        script.ensure_installed(lock)
    script.step = script.install_libraries = lambda *_: True
    script.ensure_installed(lock)
    assert (script.VENV / lock.name).read_text() == "one==1"

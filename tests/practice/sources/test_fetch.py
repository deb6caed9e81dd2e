"""Downloads, from a loopback server that the test starts. No real address is ever tried."""

import hashlib
import re
import socket
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.sources.catalogue import CHECKSUMS, SOURCES, address
from partialinfo._practice.sources.download import check, download

CONTENT = b"event,probability\n" * 1000
SHA256 = hashlib.sha256(CONTENT).hexdigest()


class Publisher(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        busy = self.path == "/busy" and len(self.server.requests) < 3
        self.send_response(404 if self.path == "/gone" else 503 if busy else 200)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        bodies = {"/altered": CONTENT.upper(), "/broken": CONTENT[:100]}
        self.wfile.write(bodies.get(self.path, CONTENT))

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    monkeypatch.setattr(time, "sleep", (seconds := []).append)
    return seconds


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), Publisher) as running:
        running.requests = []
        Thread(target=running.serve_forever, args=[0.01]).start()
        yield running
        running.shutdown()


@pytest.fixture
def pinned(monkeypatch):
    def pinned(port, path):
        """The name of one file, which is published at that place on the test's server."""
        place = f"http://127.0.0.1:{port}/{path}"
        monkeypatch.setattr("partialinfo._practice.sources.download.address", lambda _: place)
        monkeypatch.setitem(CHECKSUMS, "source/file.csv", SHA256)
        return ["source/file.csv"]

    return pinned


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_a_good_file_is_fetched_once_and_another_is_never_overwritten(server, pinned, tmp_path):
    files, path = pinned(server.server_port, "good"), tmp_path / "source" / "file.csv"
    download(files, tmp_path)
    download(files, tmp_path)
    assert server.requests == ["/good"]
    assert path.read_bytes() == CONTENT
    path.write_bytes(b"my own")
    with pytest.raises(PartialInfoError, match=r"file\.csv has checksum"):
        download(files, tmp_path)
    assert files_in(tmp_path) == [path]
    assert path.read_bytes() == b"my own"


def test_a_download_is_tried_again_after_a_wait(server, pinned, tmp_path, waits):
    download(pinned(server.server_port, "busy"), tmp_path)
    assert (tmp_path / "source" / "file.csv").read_bytes() == CONTENT
    assert waits == [1, 2]


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("altered", "altered does not have the pinned checksum"),
        ("broken", "could not download .*/broken.*data_dir"),
        ("gone", "could not download .*404"),
    ],
)
def test_a_bad_download_is_named_and_leaves_nothing(server, pinned, tmp_path, path, message):
    with pytest.raises(PartialInfoError, match=message):
        download(pinned(server.server_port, path), tmp_path)
    assert files_in(tmp_path) == []


def test_no_server(pinned, tmp_path):
    with socket.socket() as reserved:  # bound but not listening, so the port is ours and refuses
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(PartialInfoError, match=r"could not download .*data_dir"):
            download(pinned(reserved.getsockname()[1], "good"), tmp_path)
    assert files_in(tmp_path) == []


def test_a_local_folder_is_checked_and_never_changed(server, pinned, tmp_path):
    files, path = pinned(server.server_port, "its-address"), tmp_path / "source" / "file.csv"
    path.parent.mkdir()
    with pytest.raises(PartialInfoError, match=r"file\.csv: No such file.*its-address"):
        check(files, tmp_path)
    path.write_bytes(CONTENT)
    check(files, tmp_path)
    path.write_bytes(b"edited")
    with pytest.raises(PartialInfoError, match=f"not the pinned {SHA256}"):
        check(files, tmp_path)
    assert path.read_bytes() == b"edited"


def test_every_file_is_pinned_to_a_commit_and_a_checksum():
    assert {path.split("/")[0] for path in CHECKSUMS} == set(SOURCES)
    assert len(set(map(address, CHECKSUMS))) == len(CHECKSUMS)
    assert address("football/Premier_2009.csv").endswith("/england/2009-2010/Premier.csv")
    assert address("replication_surveys/All Study Data.csv").endswith("ff/All%20Study%20Data.csv")
    for path, checksum in CHECKSUMS.items():
        assert re.fullmatch(r"https://[^/]+/[^/]+/[^/]+/[0-9a-f]{40}/[\w%/.-]+", address(path))
        assert re.fullmatch("[0-9a-f]{64}", checksum)

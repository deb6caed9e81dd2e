import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading.read import read_forecasts
from partialinfo._practice.spelling import spelled_for


@pytest.fixture
def write(tmp_path):
    def write(content, name="my.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def load(write):
    return lambda content, **options: read_forecasts(write(content), **options)


@pytest.fixture
def refusal(load):
    """The message with which the command would refuse a file."""

    def refusal(content, **options):
        with spelled_for("command"), pytest.raises(PartialInfoError) as caught:
            load(content, **options)
        return str(caught.value)

    return refusal

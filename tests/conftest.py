import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    # The longest files start first, so that no worker is left with one at the end.
    items.sort(key=lambda item: item.path.name not in ("test_accuracy.py", "test_spark.py"))
    if not DATA.is_dir():
        for item in items:
            if item.get_closest_marker("corpora"):
                item.add_marker(pytest.mark.skip(reason="../shared/data is absent"))


def pytest_make_parametrize_id(val, argname):
    # Workers must agree on test names, and the bytes of an archive hold the time it was made.
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session")
def data():
    """The folder of real corpora. Tests that use it carry the `corpora` mark."""
    return DATA


@pytest.fixture(scope="session")
def run():
    """Run the command line in a process of its own; stdout and stderr come back as text."""

    def run(*arguments, input=b""):
        done = subprocess.run(
            [sys.executable, "-m", "segmenter", *map(str, arguments)],
            input=input.encode() if isinstance(input, str) else input,
            capture_output=True,
            cwd=ROOT,
            timeout=300,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        return done

    return run


@pytest.fixture(scope="session")
def sentences():
    """Our own segmented news sentences."""
    text = (ROOT / "lexicon" / "sentences" / "news.txt").read_text("utf-8")
    return [line.split() for line in text.splitlines()]


@pytest.fixture(scope="session")
def trained(sentences):
    """A segmenter with every method, trained on the first 900 of `sentences`."""
    import segmenter

    return segmenter.train(sentences[:900], ["classic", "crf", "ngram"])


@pytest.fixture(scope="session")
def trained_path(trained, tmp_path_factory):
    path = tmp_path_factory.mktemp("models") / "news.model"
    trained.save(path)
    return path


@pytest.fixture(scope="session", params=["fmm", "bmm", "classic", "ngram", "crf", "bundled"])
def each(request, trained):
    """Each method of the trained model in turn, then the bundled default."""
    import segmenter

    if request.param == "bundled":
        return segmenter.Segmenter.load()
    return trained.with_method(request.param)

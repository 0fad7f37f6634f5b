import configparser
import importlib
import re
import sys

import pytest


def test_a_missing_spark_names_what_the_extra_installs(monkeypatch, pytestconfig):
    setup = configparser.ConfigParser()
    setup.read(pytestconfig.rootpath / "setup.cfg", "utf-8")
    requirement = setup["options.extras_require"]["spark"].strip()
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    monkeypatch.delitem(sys.modules, "segmenter.integrations.spark", raising=False)
    with pytest.raises(ModuleNotFoundError, match=re.escape(f"pip install '{requirement}'")):
        importlib.import_module("segmenter.integrations.spark")


@pytest.mark.parametrize(("page", "extra"), [("spark", "spark"), ("integrations", "spacy")])
def test_the_manual_installs_from_a_clone(pytestconfig, page, extra):
    text = (pytestconfig.rootpath / f"docs/{page}.md").read_text("utf-8")
    assert re.findall("pip install ([^`]+)", text) == [f"'.[{extra}]'"]

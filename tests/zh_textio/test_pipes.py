import errno
import sys

import pytest

from zh_textio import is_closed_pipe


@pytest.mark.parametrize("platform", ["linux", "win32"])
def test_a_closed_pipe_is_known_as_each_system_reports_it(monkeypatch, platform):
    monkeypatch.setattr(sys, "platform", platform)
    assert is_closed_pipe(BrokenPipeError())
    assert is_closed_pipe(OSError(errno.EINVAL, "Invalid argument")) == (platform == "win32")
    assert not is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.txt"))

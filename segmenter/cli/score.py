"""`segmenter score`: the scorer's own command, with encodings detected unaided."""

from segmenter.files.sources import read_lines
from sighan_eval._command import make_command

command = make_command(read_lines)

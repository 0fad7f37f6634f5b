"""`python -m segmenter.jieba`, with the flags of `python -m jieba`."""

import argparse
import os
import sys

import segmenter
from segmenter import jieba
from segmenter.files.sources import read_lines


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m segmenter.jieba", description="Cut text into words."
    )
    add = parser.add_argument
    add("filename", nargs="?", default="-", help="the text; by default, standard input")
    add(
        "-d",
        "--delimiter",
        metavar="DELIM",
        nargs="?",
        default=" / ",
        const=" ",
        help="what stands between words: ' / ' by default, and a space if DELIM is left out",
    )
    add(
        "-p",
        "--pos",
        metavar="DELIM",
        nargs="?",
        const="_",
        help="follow each word with DELIM, by default _, and its part of speech",
    )
    add("-D", "--dict", help="the main dictionary")
    add("-u", "--user-dict", help="a dictionary of further words")
    add("-a", "--cut-all", action="store_true", help="give every known word, unless with --pos")
    add("-n", "--no-hmm", dest="hmm", action="store_false", help="guess no new words")
    add("-q", "--quiet", action="store_true", help="changes nothing, since nothing is logged")
    version = f"Jieba {jieba.__version__} (zh-segmenter {segmenter.__version__})"
    add("-V", "--version", action="version", version=version)
    return parser


def _cut(options: argparse.Namespace) -> None:
    jieba.initialize(options.dict)
    if options.user_dict:
        jieba.load_userdict(options.user_dict)
    output, interactive = sys.stdout.buffer, sys.stdout.isatty()
    for line in read_lines(options.filename):
        if options.pos:
            words = [options.pos.join(pair) for pair in jieba.posseg.lcut(line, options.hmm)]
        else:
            words = jieba.lcut(line, options.cut_all, options.hmm)
        output.write(f"{options.delimiter.join(words)}\n".encode("utf-8", "backslashreplace"))
        if interactive:
            output.flush()
    output.flush()


def main() -> None:
    try:
        _cut(_parser().parse_args())
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the exit flushes again
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        sys.exit(
            f"Error: {error.filename}: {error.strerror}" if error.filename else f"Error: {error}"
        )
    except segmenter.SegmenterError as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main()

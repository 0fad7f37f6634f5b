"""The names that options take. The command line lists them without loading anything else."""

STYLES = ("tone", "number", "zhuyin")
REGIONS = ("mainland", "taiwan")
METHODS = (
    "context",
    "dictionary",
    "frequent",
    "unigram",
    "bigram",
    "trigram",
    "winner-take-all",
    "preference",
    "unified",
)

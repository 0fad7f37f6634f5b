"""Score word segmentation as the SIGHAN bakeoffs did, with intervals, analysis and reports."""

from sighan_eval._analysis import Errors, FrequentError, KindCount, LengthCount, analyse
from sighan_eval._corpus import ScoringError
from sighan_eval._html import html_report
from sighan_eval._score import Score, score
from sighan_eval._significance import Interval, PairedTest, confidence_intervals, paired_test
from sighan_eval._stages import Stage, StageTable, stage_table

__all__ = [
    "Errors",
    "FrequentError",
    "Interval",
    "KindCount",
    "LengthCount",
    "PairedTest",
    "Score",
    "ScoringError",
    "Stage",
    "StageTable",
    "analyse",
    "confidence_intervals",
    "html_report",
    "paired_test",
    "score",
    "stage_table",
]

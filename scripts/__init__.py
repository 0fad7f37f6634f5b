"""Development scripts; run one as `python -m scripts.NAME`."""

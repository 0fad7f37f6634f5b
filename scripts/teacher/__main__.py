"""Train the teacher, and write its labels into lexicon/teacher. A second run resumes the first."""

import argparse
from pathlib import Path

from scripts import sources
from scripts.builders.labels import LABELS, write_labels
from scripts.teacher.characters import write_groups
from scripts.teacher.choosing import ROUNDS, choose
from scripts.teacher.labelling import label
from scripts.teacher.network import Teacher
from scripts.teacher.training import train


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.teacher", description=__doc__)
    parser.add_argument("--data", type=Path, default=sources.SHARED, help="the open data")
    parser.add_argument("--work", type=Path, default=sources.ROOT / "build" / "teacher")
    parser.add_argument("--rounds", type=int, default=ROUNDS, help="of about 50,000 characters")
    arguments = parser.parse_args()
    data, work = arguments.data, arguments.work
    work.mkdir(parents=True, exist_ok=True)
    LABELS.mkdir(exist_ok=True)
    write_groups(LABELS / "characters.tsv")
    if not (work / "teacher.pt").exists():
        train(data, work)
    teacher = Teacher(data)
    teacher.load(work / "teacher.pt")
    for number, chosen in enumerate(choose(data)[: arguments.rounds]):
        path = LABELS / f"{number:02}.tsv.xz"
        if not path.exists():
            write_labels(path, label(teacher, chosen, data))
            print(f"wrote {path.name}", flush=True)


if __name__ == "__main__":
    main()

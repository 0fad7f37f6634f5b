"""A progress bar on standard error that several threads can advance."""

from threading import Lock

from tqdm import tqdm


class Progress:
    def __init__(self, shown: bool, description: str) -> None:
        self._lock = Lock()
        layout = "{desc} {percentage:3.0f}% |{bar}| {elapsed}"
        self._bar = (
            tqdm(desc=description, total=1, bar_format=layout, leave=False) if shown else None
        )

    def expect(self, steps: int) -> None:
        with self._lock:
            if self._bar is not None:
                self._bar.total = (self._bar.total or 0) + steps

    def advance(self, steps: int) -> None:
        with self._lock:
            if self._bar is not None:
                self._bar.update(steps)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()

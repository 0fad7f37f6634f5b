import random
from pathlib import Path

import pytest

import segmenter

SENTENCES = Path(__file__).resolve().parents[2] / "lexicon" / "sentences"
FRAMES = [
    "{}是今年的新产品。",
    "我们昨天买了{}，价格不高",
    "专家认为{}的市场很大。",
    "大家都在讨论{}",
    "他把{}放在桌子上。",
    "关于{}和其他问题，明天再说。",
    "这家商店出售{}已经三年了。",
    "孩子们喜欢{}吗？",
]


@pytest.fixture(scope="session")
def plant():
    """Lines that have each word once in each of eight surroundings."""
    return lambda *words: [frame.format(word) for word in words for frame in FRAMES]


@pytest.fixture(scope="session")
def sentences():
    return [line.split() for line in (SENTENCES / "news.txt").read_text("utf-8").splitlines()]


@pytest.fixture(scope="session")
def varied(sentences):
    """Text with many distinct strings, and many that recur."""
    generator = random.Random(0)
    characters = [chr(0x5000 + i) for i in range(2000)]
    words = ["".join(generator.sample(characters, generator.randint(2, 5))) for _ in range(500)]
    return [
        "".join(generator.choice(words) if generator.random() < 0.1 else word for word in line)
        for line in sentences
    ]


@pytest.fixture(scope="session")
def bundled():
    return segmenter.Segmenter.load()

from scripts.fuzzing import Fuzzer


def test_damaged_models_and_strange_text_never_crash():
    fuzzer = Fuzzer(seed=1)
    fuzzer.run(rounds=150)
    assert min(fuzzer.outcomes["worked"], fuzzer.outcomes["refused"]) > 20

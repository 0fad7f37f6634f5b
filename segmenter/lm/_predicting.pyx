"""Whole distributions over the next token: to normalise MI-Ngram, and to fit its weights."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport exp, log
from libc.stdint cimport int64_t, uint32_t, uint64_t

from segmenter.dictionary._table cimport mix, prefetch
from segmenter.lm._automaton cimport (
    BEGIN, DISTANCES, END, ROOT, FARTHEST, Automaton, Gram, Machine, Pair, Pairs, advance,
)
from segmenter.lm._map cimport Slot, home_of, key_of, probe

import numpy as np


cdef inline int triggers_at(const uint32_t* text, Py_ssize_t i, uint32_t* triggers) noexcept:
    """Set `triggers[d]` for each distance d back to the sentence's start; return the greatest."""
    cdef int distance
    for distance in range(1, FARTHEST + 1):
        if distance > i or text[i - distance] == END:
            triggers[distance] = BEGIN * DISTANCES + distance
            return distance
        triggers[distance] = text[i - distance] * DISTANCES + distance
    return FARTHEST


def score_text(Automaton automaton not None, const uint32_t[::1] text):
    """The log probability of each token by the n-grams alone."""
    if len(text) and np.max(text) >= automaton.tokens:
        raise ValueError("not a text of this vocabulary")
    cdef const Machine* machine = &automaton.machine
    cdef uint32_t state = machine.states[BEGIN]
    cdef double[::1] scores = np.empty(len(text))
    cdef Py_ssize_t i
    for i in range(len(text)):
        scores[i] = advance(machine, &state, text[i])
        if text[i] == END:
            state = machine.states[BEGIN]
    return np.asarray(scores)


@cython.final
cdef class Mixture:
    """An interpolated model as a sum: what each n-gram adds to its context's back-off share."""

    cdef Automaton automaton
    cdef uint32_t[::1] firsts  # where the followers of each context begin
    cdef uint32_t[::1] followers
    cdef double[::1] running  # the sum of the additions before each follower

    def __cinit__(self, Automaton automaton not None):
        cdef const Gram* grams = automaton.machine.grams
        cdef Py_ssize_t i, place
        cdef double added
        self.automaton = automaton
        self.firsts = np.zeros(automaton.size + 2, np.uint32)
        self.followers = np.zeros(automaton.size, np.uint32)
        self.running = np.zeros(automaton.size + 1)
        for i in range(1, automaton.size):
            self.firsts[grams[i].prefix + 2] += 1
        for i in range(automaton.size):
            self.firsts[i + 2] += self.firsts[i + 1]
        for i in range(1, automaton.size):
            place = self.firsts[grams[i].prefix + 1]
            self.firsts[grams[i].prefix + 1] += 1
            added = exp(grams[i].score)
            if grams[i].prefix != ROOT:
                added -= exp(<double>grams[grams[i].prefix].backoff + grams[grams[i].suffix].score)
            self.followers[place], self.running[place + 1] = grams[i].token, added
        for i in range(automaton.size):
            self.running[i + 1] += self.running[i]

    cdef uint32_t draw(self, uint32_t context, double chance) noexcept:
        cdef const Gram* grams = self.automaton.machine.grams
        cdef Py_ssize_t low, size, half
        cdef double own
        while True:
            low = self.firsts[context]
            size = self.firsts[context + 1] - low
            own = self.running[low + size] - self.running[low]
            if chance < own or context == ROOT:
                break
            chance = (chance - own) / (1 - own)
            context = grams[context].suffix
        chance += self.running[low]
        while size > 1:
            half = size // 2
            low += half * (self.running[low + half] <= chance)
            size -= half
        return self.followers[low]

    def sample(self, const uint32_t[::1] text, uint32_t[:, ::1] drawn, uint64_t seed):
        """Fill row i of `drawn` with tokens that the model might have put in place of token i."""
        if len(drawn) != len(text) or len(text) and np.max(text) >= self.automaton.tokens:
            raise ValueError("not a text of this vocabulary")
        cdef const Machine* machine = &self.automaton.machine
        cdef uint32_t state = machine.states[BEGIN]
        cdef Py_ssize_t i, k, draws = drawn.shape[1]
        cdef double offset
        for i in range(len(text)):
            # Evenly spaced draws vary less than independent ones.
            offset = (mix(mix(seed, i), 1) >> 11) / 9007199254740992.0
            for k in range(draws):
                drawn[i, k] = self.draw(state, (k + offset) / draws)
            advance(machine, &state, text[i])
            if text[i] == END:
                state = machine.states[BEGIN]
                PyErr_CheckSignals()


@cython.final
cdef class Normaliser:
    """MI-Ngram as a distribution: P(w | h) exp(the weights of w's pairs with h) / Z(h)."""

    cdef Mixture mixture
    cdef Pairs pairs
    cdef uint32_t[::1] firsts  # where the pairs of each trigger begin
    cdef double[::1] factors, unigrams

    def __cinit__(self, Automaton automaton not None, Pairs pairs not None):
        if pairs.tokens != automaton.tokens:
            raise ValueError("the pairs are of another model")
        cdef Py_ssize_t i
        self.mixture, self.pairs = Mixture(automaton), pairs
        self.firsts = np.zeros(pairs.tokens * DISTANCES + 1, np.uint32)
        self.factors, self.unigrams = np.empty(pairs.size), np.empty(pairs.tokens)
        for i in range(pairs.size):
            self.firsts[pairs.pairs[i].trigger + 1] += 1
            self.factors[i] = exp(pairs.pairs[i].weight)
        for i in range(pairs.tokens * DISTANCES):
            self.firsts[i + 1] += self.firsts[i]
        for i in range(pairs.tokens):
            self.unigrams[i] = exp(automaton.machine.grams[i].score)

    def adjustments(self, const uint32_t[::1] text):
        """What the pairs add to the log probability of each token.

        Only the tokens that the history triggers or that follow its n-grams are visited.
        """
        if len(text) and np.max(text) >= self.pairs.tokens:
            raise ValueError("not a text of this vocabulary")
        cdef const Machine* machine = &self.mixture.automaton.machine
        cdef const Pair* pairs = self.pairs.pairs
        cdef const uint32_t* followers = &self.mixture.followers[0]
        cdef const double* running = &self.mixture.running[0]
        cdef double[::1] boosts = np.ones(self.pairs.tokens), result = np.empty(len(text))
        cdef uint32_t triggers[FARTHEST + 1]
        cdef uint32_t state = machine.states[BEGIN], context, trigger
        cdef Py_ssize_t i, j, reach
        cdef double total, share, part, own
        for i in range(len(text)):
            reach = triggers_at(&text[0], i, triggers)
            for trigger in triggers[1 : reach + 1]:
                for j in range(self.firsts[trigger], self.firsts[trigger + 1]):
                    boosts[pairs[j].target] *= self.factors[j]
            own, total, share, context = boosts[text[i]], 1, 1, state
            while context != ROOT:
                part = 0
                for j in range(self.mixture.firsts[context], self.mixture.firsts[context + 1]):
                    part += (running[j + 1] - running[j]) * (boosts[followers[j]] - 1)
                total += share * part
                share *= exp(machine.grams[context].backoff)
                context = machine.grams[context].suffix
            part = 0
            for trigger in triggers[1 : reach + 1]:
                for j in range(self.firsts[trigger], self.firsts[trigger + 1]):
                    part += self.unigrams[pairs[j].target] * (boosts[pairs[j].target] - 1)
                    boosts[pairs[j].target] = 1
            result[i] = log(own / (total + share * part))
            advance(machine, &state, text[i])
            if text[i] == END:
                state = machine.states[BEGIN]
                PyErr_CheckSignals()
        return np.asarray(result)


def fit_weights(
    Pairs pairs not None,
    int nearest,
    const uint32_t[::1] text,
    const uint32_t[:, ::1] noise,
    const int64_t[::1] starts,
    const uint32_t[:, ::1] parts,
    float[:, ::1] beliefs,
):
    """One pass of noise-contrastive estimation over the sentences that begin at `starts`.

    The weight of pair i is the sum of the parameters `parts[i]`. A row of `beliefs` is a
    parameter's value and its precision, which grows with the evidence and so sets the step.
    """
    if len(noise) != len(text) or len(parts) != pairs.size or np.max(parts) >= len(beliefs):
        raise ValueError("the arrays do not fit together")
    cdef uint32_t triggers[FARTHEST + 1]
    cdef uint32_t active[FARTHEST]
    cdef uint32_t token, pair
    cdef Py_ssize_t sentence, i, k, j, distance, reach, count, draws = noise.shape[1]
    cdef const Slot* slot
    cdef float* belief
    cdef double score, chance, wanted, drawn
    for sentence in range(len(starts)):
        PyErr_CheckSignals()
        for i in range(starts[sentence], len(text)):
            reach = triggers_at(&text[0], i, triggers)
            for k in range(draws):
                for distance in range(nearest, reach + 1):
                    prefetch(home_of(&pairs.index, key_of(triggers[distance], noise[i, k])))
            for k in range(-1, draws):
                token = text[i] if k < 0 else noise[i, k]
                if k >= 0 and token == text[i]:
                    continue
                wanted, drawn = k < 0, k >= 0
                for j in range(draws if k < 0 else 0):
                    drawn += noise[i, j] == token
                score, count = 0, 0
                for distance in range(nearest, reach + 1):
                    slot = probe(&pairs.index, key_of(triggers[distance], token))
                    if slot.key:
                        active[count] = slot.value
                        count += 1
                        for j in range(parts.shape[1]):
                            score += beliefs[parts[slot.value, j], 0]
                if count:
                    chance = 1 / (1 + draws * exp(-score))
                    drawn += wanted
                    for pair in active[:count]:
                        for j in range(parts.shape[1]):
                            belief = &beliefs[parts[pair, j], 0]
                            belief[1] += drawn * chance * (1 - chance)
                            belief[0] += (wanted - drawn * chance) / belief[1]
            if text[i] == END:
                break

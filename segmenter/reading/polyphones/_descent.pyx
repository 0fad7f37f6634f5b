"""One pass of AdaGrad over the softmax loss. Its arrays come from `fitting`, never from a file."""

from libc.math cimport exp, sqrt
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint64_t

cdef enum:
    SLOTS = 6
    BY_SLOT = -1
    BY_ROLE = -2
    MOST_FEATURES = 128

cdef double DAMPING = 0.1  # keeps a feature's first small gradient from taking a full step


def descend(
    const int64_t[::1] order,
    const int64_t[::1] starts,
    const int32_t[::1] features,
    const int8_t[::1] targets,
    const uint8_t[::1] allowed,
    const uint8_t[:, ::1] roles,
    const uint8_t[::1] answers,
    const float[::1] importance,
    const float[:, ::1] base,
    const float[::1] rates,
    float[:, ::1] weights,
    float[::1] squares,
    double dropout,
    uint64_t seed,
):
    cdef double scores[SLOTS]
    cdef double by_role[SLOTS]
    cdef int64_t kept[MOST_FEATURES]
    cdef double top, total, step, slot_norm, role_norm
    cdef int64_t turn, example, at
    cdef int count, index, slot, bit, target, feature
    cdef uint64_t state = seed * 2 + 1, cutoff = <uint64_t>(dropout * (1 << 24))
    with nogil:
        for turn in range(order.shape[0]):
            example, count = order[turn], 0
            for at in range(starts[example], starts[example + 1]):
                state = state * 6364136223846793005ULL + 1442695040888963407ULL
                if count < MOST_FEATURES and (targets[at] >= 0 or state >> 40 >= cutoff):
                    kept[count] = at
                    count += 1
            for slot in range(SLOTS):
                scores[slot], by_role[slot] = base[example, slot], 0
            for index in range(count):
                feature, target = features[kept[index]], targets[kept[index]]
                if target == BY_SLOT:
                    for slot in range(SLOTS):
                        scores[slot] += weights[feature, slot]
                elif target == BY_ROLE:
                    for bit in range(SLOTS):
                        by_role[bit] += weights[feature, bit]
                else:
                    scores[target] += weights[feature, 0]
            top, total = -1e30, 0
            for slot in range(SLOTS):
                for bit in range(SLOTS):
                    scores[slot] += by_role[bit] * (roles[example, slot] >> bit & 1)
                if allowed[example] >> slot & 1:
                    top = max(top, scores[slot])
            for slot in range(SLOTS):
                scores[slot] = exp(scores[slot] - top) if allowed[example] >> slot & 1 else 0
                total += scores[slot]
                by_role[slot] = 0
            if scores[answers[example]] > 0.999 * total:
                continue

            # From here on, `scores` and `by_role` hold gradients.
            slot_norm = role_norm = 0
            for slot in range(SLOTS):
                scores[slot] = (slot == answers[example]) - scores[slot] / total
                scores[slot] *= importance[example]
                slot_norm += scores[slot] * scores[slot] / 2
                for bit in range(SLOTS):
                    by_role[bit] += scores[slot] * (roles[example, slot] >> bit & 1)
            for bit in range(SLOTS):
                role_norm += by_role[bit] * by_role[bit] / 2
            for index in range(count):
                feature, target = features[kept[index]], targets[kept[index]]
                if target >= 0:
                    squares[feature] += scores[target] * scores[target]
                else:
                    squares[feature] += slot_norm if target == BY_SLOT else role_norm
                step = rates[feature] / sqrt(squares[feature] + DAMPING)
                if target >= 0:
                    weights[feature, 0] += step * scores[target]
                else:
                    for slot in range(SLOTS):
                        weights[feature, slot] += step * (
                            scores[slot] if target == BY_SLOT else by_role[slot]
                        )

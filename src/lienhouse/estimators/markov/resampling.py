"""Column totals of loans resampled with replacement, without drawing every loan.

Each total has the distribution that plain resampling gives. The loans are split into three groups, each
drawn in the way that is quickest for it, after a binomial draw of how many places it takes in the resample:
loans that only add time in one state, patterns shared by many loans, and the rest.
"""

import numpy as np
from scipy import fft

# One binomial draw costs as much as drawing this many loans one by one.
_FREQUENT_FROM = 40
_PICKS_PER_BATCH = 65_536
_BITS_PER_WORD = 63


def resample_totals(patterns: np.ndarray, n_loans: np.ndarray, n_draws: int, rng: np.random.Generator) -> np.ndarray:
    """Totals as (column, draw), where `n_loans[i]` loans have the whole, non-negative `patterns[i]`."""
    totals = np.zeros((patterns.shape[1], n_draws), dtype=np.int64)
    is_single = (patterns > 0).sum(axis=1) <= 1
    column = int((n_loans[is_single] @ (patterns[is_single] > 0)).argmax())
    is_quiet = ~np.delete(patterns, column, axis=1).any(axis=1)
    is_frequent = ~is_quiet & (n_loans >= _FREQUENT_FROM)
    is_rare = ~is_quiet & ~is_frequent

    loans_left = int(n_loans.sum())
    places_left = np.full(n_draws, loans_left)

    def places_for(group_size: int) -> np.ndarray:
        nonlocal loans_left, places_left
        places = rng.binomial(places_left, group_size / loans_left)
        loans_left, places_left = loans_left - group_size, places_left - places
        return places

    if is_quiet.any():
        frequencies = np.bincount(patterns[is_quiet, column], weights=n_loans[is_quiet])
        totals[column] += _convolved_sums(frequencies, places_for(n_loans[is_quiet].sum()), rng)
    for pattern, count in zip(patterns[is_frequent], n_loans[is_frequent], strict=True):
        places = places_for(count)
        for at in np.flatnonzero(pattern):
            totals[at] += pattern[at] * places
    if is_rare.any():
        totals += _picked_sums(np.repeat(patterns[is_rare], n_loans[is_rare], axis=0), places_left, rng)
    return totals


def _convolved_sums(frequencies: np.ndarray, sizes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Sums of `sizes` values: the part that all draws share, then one part for each binary digit left."""
    shares = frequencies / frequencies.sum()
    sums = _draw_sums(shares, int(sizes.min()), len(sizes), rng)
    extra = sizes - sizes.min()
    for digit in range(int(extra.max()).bit_length()):
        draws = np.flatnonzero(extra >> digit & 1)
        sums[draws] += _draw_sums(shares, 1 << digit, len(draws), rng)
    return sums


def _draw_sums(shares: np.ndarray, size: int, n_draws: int, rng: np.random.Generator) -> np.ndarray:
    """Draw from the distribution of a sum of `size` values, found by Fourier transform."""
    largest = len(shares) - 1
    # By Hoeffding's inequality the chance of a sum beyond this reach is under 1e-21.
    reach = int(5 * largest * np.sqrt(size)) + 1
    lowest = max(0, int(size * shares @ np.arange(len(shares))) - reach)
    length = fft.next_fast_len(max(min(2 * reach + 1, size * largest), largest) + 1, real=True)
    chances = np.roll(fft.irfft(fft.rfft(shares, length) ** size, length), -lowest).clip(min=0)
    cumulative = np.cumsum(chances)
    # Sorted look-ups are several times faster; the shuffle restores independence.
    sums = np.searchsorted(cumulative, np.sort(rng.random(n_draws)) * cumulative[-1], side="right")
    rng.shuffle(sums)
    return lowest + sums


def _picked_sums(loans: np.ndarray, sizes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Pick loans one by one, with their columns packed into words so that one addition sums them all.

    Raw random bits index a table whose length is a power of two. Its spare rows are blank, and a last
    column counts the real picks, so that blanks are picked again.
    """
    counted = np.column_stack([loans, np.ones(len(loans), dtype=np.int64)])
    block, fields = _packing(counted.max(axis=0))
    words = np.zeros((fields[-1][0] + 1, len(loans)), dtype=np.int64)
    for values, (word, shift, _) in zip(counted.T, fields, strict=True):
        words[word] |= values << shift
    length = max(1 << len(loans).bit_length(), min(1 << (64 * len(loans)).bit_length(), 1 << 16))
    table = np.pad(np.tile(words, length // len(loans)), ((0, 0), (0, length % len(loans))))

    totals = np.zeros((len(fields), len(sizes)), dtype=np.int64)
    while (wanted := np.minimum(sizes - totals[-1], block)).any():
        sums = _sum_picks(table, wanted, rng)
        for total, (word, shift, bits) in zip(totals, fields, strict=True):
            total += sums[word] >> shift & (1 << bits) - 1
    return totals[:-1]


def _packing(maxima: np.ndarray) -> tuple[int, list[tuple[int, int, int]]]:
    """How many loans to sum at a time, and each column's word, shift and bits, in the fewest words."""
    options = []
    for block in (1023, 511, 255, 127, 63, 31):
        fields, word, shift = [], 0, 0
        for maximum in maxima:
            bits = (int(maximum) * block).bit_length()
            if shift + bits > _BITS_PER_WORD:
                word, shift = word + 1, 0
            fields.append((word, shift, bits))
            shift += bits
        options.append((block, fields))
    return min(options, key=lambda option: option[1][-1][0])


def _sum_picks(table: np.ndarray, sizes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    index_type = np.dtype("<u2" if table.shape[1] <= 1 << 16 else "<u4")
    sums = np.zeros((len(table), len(sizes)), dtype=np.int64)
    draws = np.flatnonzero(sizes)
    # Reused, because allocating them would take longer than filling them.
    rows, picked = np.empty(_PICKS_PER_BATCH, dtype=np.intp), np.empty(_PICKS_PER_BATCH, dtype=np.int64)
    per_batch = _PICKS_PER_BATCH // sizes.max()
    for at in range(0, len(draws), per_batch):
        batch = draws[at : at + per_batch]
        ends = np.cumsum(sizes[batch])
        count = ends[-1]
        bits = rng.bit_generator.random_raw(count * index_type.itemsize // 8 + 1).view(index_type)
        np.bitwise_and(bits[:count], table.shape[1] - 1, out=rows[:count])
        for word, total in zip(table, sums, strict=True):
            word.take(rows[:count], out=picked[:count], mode="wrap")
            total[batch] = np.add.reduceat(picked[:count], ends - sizes[batch])
    return sums

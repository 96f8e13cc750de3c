from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.private import InputError, numbers


@pytest.mark.parametrize(
    ("given_as", "value"),
    [
        (0.1, Fraction(1, 10)),
        (1e30, 10**30),
        ("7/2", Fraction(7, 2)),
        ("4/2", 2),
        (Decimal("9920.00"), 9920),
        (np.int64(3), 3),
        (np.float32(0.1), Fraction(1, 10)),
    ],
)
def test_numbers_are_read_exactly(given_as, value):
    assert (found := numbers.exact(given_as)) == value
    assert type(found) is type(value)


@pytest.mark.parametrize(
    "bad", [True, None, [], "", "1/0", "1_0", "٣", float("nan"), float("inf"), "1e" + "9" * 30]
)
def test_what_is_not_a_number_is_refused(bad):
    with pytest.raises(InputError):
        numbers.exact(bad)


@given(st.fractions(), st.sampled_from([0, 5000]))
def test_written_numbers_read_back(value, zeros):
    assert numbers.exact(numbers.to_json(value * 10**zeros)) == value * 10**zeros


def test_a_gap_is_never_shown_as_less_than_it_is():
    shares = Fraction(1, 10**30), Fraction(1, 3), 1
    assert [numbers.show_percent(share) for share in shares] == ["0.01%", "33.34%", "100.00%"]


def test_greatest_common_divisor():
    assert numbers.greatest_common_divisor([Fraction(3, 2), Fraction(9, 4), 0]) == Fraction(3, 4)
    assert numbers.greatest_common_divisor([]) == 0

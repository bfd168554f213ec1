"""Values from Python reach the tool as the numbers that they are. Each mean is held to 0.01%, at δ = 1e-9."""

from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest

import approxcount

SHARP = {"epsilon": 1e-4, "delta": 1e-9, "seed": 1}


@pytest.mark.parametrize(
    ("values", "mean"),
    [
        ([1, 2, 3, 6], 3),  # The last looks like a total.
        ([1.234, 5.678], 3.456),  # These look like thousands.
        ([10, 11, 100, 101], 55.5),  # These look like bits.
        ([2020, 2021, 2025], 2022),  # The first looks like a heading.
        ([7], 7),
        ([1e-20, 3e-20], 2e-20),
        ((each for each in [Fraction(1, 3), Decimal("0.5"), True]), 11 / 18),
        (numpy.array([True, False, True, True]), 0.75),
        (numpy.array([0.5, 1.25], dtype="float32"), 0.875),
        (pandas.Series([4, 8], index=[9, 3], name="loss"), 6),
    ],
)
def test_a_sequence_has_its_mean(values, mean):
    assert approxcount.mean(values, **SHARP).estimate == pytest.approx(mean, rel=1e-4, abs=0)


def test_weights_and_named_columns():
    frame = pandas.DataFrame({"name": ["Total", 'a "b"\nc', "d"], "net loss": [100, 40, 60], "weight": [1, 2, 5], "p": [2, 1, 1]})

    for result, mean in [
        (approxcount.mean(frame["net loss"], weights=frame["weight"], **SHARP), 60),
        (approxcount.mean(frame, value="[net loss]", weights="p", **SHARP), 75),
        (approxcount.mean(frame[["net loss"]], value="[net loss] > 50", weights=[1, 1, 2], **SHARP), 0.75),
    ]:
        assert result.estimate == pytest.approx(mean, rel=1e-4)


def test_missing_values_are_left_out_only_when_asked():
    values = pandas.Series([1, None, 3], dtype="Float64")
    with pytest.raises(approxcount.InputError, match="`skip_missing`"):
        approxcount.mean(values)
    with pytest.warns(approxcount.ApproxCountWarning, match="2 rows are left out"):
        assert approxcount.mean([1, None, 3, numpy.nan], skip_missing=True, **SHARP).estimate == pytest.approx(2, rel=1e-4)


@pytest.mark.parametrize(
    ("values", "weights", "cause"),
    [
        ([1, 2], [1], "one length"),
        ([], None, "at least one row"),
        ({1: 0.5, 2: 0.5}, None, "ordered sequence"),
        ({1, 2}, [1, 3], "ordered sequence"),
        (numpy.ones((2, 2)), None, "one dimension"),
        ([[1], [2]], None, "a list"),
        ([1j, 2j], None, "a complex"),
        ([1, float("inf")], None, "inf"),
        (numpy.ma.masked_array([1, 2], mask=[0, 1]), None, "Masked"),
        (pandas.Series([1, 2]), pandas.Series([1, 3], index=[1, 0]), "different indexes"),
        ("losses.csv", [1, 2], "the name of its column"),
    ],
)
def test_what_could_be_misread_is_refused(values, weights, cause):
    with pytest.raises(approxcount.InputError, match=cause):
        approxcount.mean(values, weights=weights)

import pytest

import xl_pelton as xl
from xl_pelton.errors import InputError


@pytest.mark.parametrize(
    ("line", "at_load", "current", "loss"),
    [
        # pandapower 3.5.6
        ((20, 400, 0.5939, 0.3, 0.8, 3), 353.6, 40.82, 2.969),
        ((1000, 11_000, 5, 5.6, 0.8, 3), 10_086, 71.55, 76.79),
        # By hand, backwards. 10 A at 220 V and 0.8 through a loop of 1 + j0.4 ohm: |176 + 10 + j(132 + 4)| is sent.
        ((1.76, 230.417, 0.5, 0.2, 0.8, 1), 220, 10, 0.1),
        # 10 A through a loop of 0.4 ohm loses 4 V and 40 W. DC knows no reactance or power factor.
        ((0.44, 48, 0.2, 0.1, 0.8, 0), 44, 10, 0.04),
    ],
)
def test_a_line_agrees_with_a_load_flow_and_with_hand_figures(line, at_load, current, loss):
    found = xl.voltage_drop(*line), xl.line_current(*line), xl.line_loss(*line)
    assert found == pytest.approx((line[1] - at_load, current, loss), rel=0.001)


@pytest.mark.parametrize("line", [(3, 48, 0.1, 0, 1, 0), (1, 400, 0.1, 0, 1, 2)])
def test_more_than_a_line_can_carry_and_two_phases_are_refused(line):
    with pytest.raises(InputError, match="able to carry"):
        xl.voltage_drop(*line)


def test_a_generator_is_derated_only_above_1000_m_and_40_degrees():
    assert xl.alternator_kva(20, 0.8, 1000, 40) == xl.alternator_kva(20, 0.8, 0, 10) == pytest.approx(25)
    assert xl.alternator_kva(20, 0.8, 3000, 50) == pytest.approx(25 / 0.88 / 0.94)


def test_capacitors_supply_the_reactive_side_of_the_triangle():
    assert xl.compensation_kvar(4, 0.8) == pytest.approx(3)
    assert xl.compensation_kvar(4, 0.9, 0.8) == 0
    assert xl.capacitance(1, 230, 50, 1) == pytest.approx(60.17, rel=1e-3)  # 52.9 ohm at 314.16 rad/s

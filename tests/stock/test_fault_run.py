"""A short form of the fault run, which asserts as it goes."""

from tests.stock import faults


def test_bookings_under_kills_end_equal_to_the_model_on_sqlite():
    assert faults.run(steps=200, kills=2)["kg of parts and scrap"] > 0


def test_bookings_on_two_replicas_under_kills_end_equal_to_the_model(postgres):
    assert faults.run(steps=200, kills=2, postgres=postgres)["kg of parts and scrap"] > 0

"""The built-in questions."""

from collections import Counter

import pytest

from grader.course.opening import open_course
from grader.instructor.validation.question import question_faults
from tests.grading.marking import COURSE, answer_of, question_ids, verdict

WORKED = {
    "q_uniform_entropy": "1, 2",
    "q_loaded_coin": "0.08",
    "q_bag_entropy": "0.8113",
    "q_patrons_remainder": "0.459",
    "q_patrons_gain": "0.541",
    "q_type_gain": "0",
    "q_patrons_gain_ratio": "0.3707",
    "q_hungry_gain": "0.2516",
    "q_price_remainder": "0.9729",
    "q_best_threshold": "9.5, 0.9067",
    "q_mammal_gain": "0.9940, 0.8290, 0.1650",
    "q_mammal_deviation": "2.3956",
    "q_deviation_cdf": "0.8783",
    "q_deviation": "35/6",
    "q_critical_values": "3.84, 4.60, 5.99, 7.82, 11.35",
    "q_expected_counts": "12/7, 30/7, 4/7, 10/7",
    "q_flying_expected": "36/11, 30/11",
    "q_missing_weight": "2/3",
    "q_expected_pick": "5.75",
    "q_boolean_functions": "2^64",
    "q_sigmoid_values": "0.5987, 0.2315, 0.7109",
    "q_sigmoid_errors": "0.358, 0.053, 0.084",
    "q_prediction_loss": "10, 4",
    "q_loss_gradient": "(−8, −4)",
    "q_neighborhood_edge": "0.01, 0.6310, 0.9550",
    "q_pac_examples": "140",
    "q_agnostic_examples": "700",
    "q_vc_examples": "1899",
}


@pytest.mark.parametrize("id", WORKED)
def test_the_worked_numbers_and_printed_roundings_pass(id):
    assert verdict(id, WORKED[id]).status == "passed"


@pytest.mark.parametrize(
    "id, text, mistake",
    [
        ("q_loss_gradient", "-24, -16", "weight_in_inner_derivative"),
        ("q_neighborhood_edge", "0.01, 0.63, 0.96", "rounded_as_in_notes"),
        ("q_expected_pick", "7", "commonest_value"),
        ("q_patrons_gain", "0.375", "natural_log"),
        ("q_patrons_gain", "0.459", "returns_remainder"),
        ("q_pac_examples", "139", "rounds_down"),
        ("q_pac_examples", "139.8", None),
        ("q_patrons_gain", "0.542", None),
        ("q_patrons_gain", "0.5", None),
        ("q_expected_pick", "5.74", None),
        ("q_boolean_functions", "2^64 + 1", None),
    ],
)
def test_a_wrong_number_fails_and_only_a_known_one_is_diagnosed(id, text, mistake):
    result = verdict(id, text)
    assert result.status == "failed"
    assert result.score < result.max_score if ", " in text else result.score == 0  # By the item.
    assert (result.diagnosis and result.diagnosis.id) == mistake


@pytest.mark.parametrize(
    "id, text, status, mistake",
    [
        ("q_die_surprise", "2,585", "passed", None),
        ("q_die_surprise", "2,585 bits", "passed", None),
        ("q_uniform_entropy", "1,000; 2,000", "passed", None),
        ("q_vc_examples", "1,899", "passed", None),
        ("q_vc_examples", "N = 1,899.", "passed", None),
        ("q_die_surprise", "2,587", "failed", None),
        ("q_die_surprise", "2,322", "failed", "chance_of_one_fifth"),
        ("q_vc_examples", "1,898", "failed", "rounds_down"),
        ("q_vc_examples", "1,899,000", "failed", None),
    ],
)
def test_a_comma_before_three_digits_marks_decimals_or_thousands(id, text, status, mistake):
    result = verdict(id, text)
    assert (result.status, result.diagnosis and result.diagnosis.id) == (status, mistake)
    assert ("ambiguous" in result.message) == (text != "1,899,000")


def test_every_question_is_assigned_and_sound():
    assigned = {id for name in COURSE.assignment_files for id in COURSE.assignment(name).points}
    assert len(question_ids()) >= 40
    assert set(question_ids()) <= assigned
    assert [(id, f) for id in question_ids() for f in question_faults(COURSE, id, 2)] == []


def test_choices_have_one_right_letter_and_the_letters_are_spread_evenly():
    right = Counter()
    for id in question_ids():
        results = {letter: verdict(id, letter) for letter in COURSE.question(id).choices}
        passed = [letter for letter, result in results.items() if result.status == "passed"]
        assert len(passed) == bool(results)
        assert all(results[letter].diagnosis for letter in results.keys() - passed)
        right.update(passed)
    assert len(right) == 4 and max(right.values()) - min(right.values()) <= 2


def test_every_calculation_has_numbers_per_student_and_feedback_keeps_the_answer_back():
    for id in question_ids():
        if not (question := COURSE.question(id)).choices:
            assert question.version("s01").statement != question.common.statement
            wrong = ", ".join(["-77"] * len(question.common.right))
            result = verdict(id, wrong, numbers="s01")
            assert result.status == "failed" and not result.counterexample.expected
            result.statement = ""
            assert answer_of(id, "s01") not in repr(result)


def test_a_students_numbers_never_change():
    """Starters that are already handed out depend on these."""
    statement = open_course().question("q_deviation").version("S01").statement
    assert "(1, 5), (7, 3), (7, 5)" in statement

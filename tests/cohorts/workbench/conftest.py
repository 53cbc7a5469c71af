import pytest

from tests.factories import make_instructor, signed_in


@pytest.fixture
def colleague(cohort):
    instructor = make_instructor("colleague")
    cohort.instructors.add(instructor)
    return signed_in(instructor)

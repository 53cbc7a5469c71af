"""Fixtures that the tests of pages share."""

import pytest

from tests import factories


@pytest.fixture
def owner(db):
    return factories.make_instructor()


@pytest.fixture
def teacher(owner):
    """A client signed in as the owner of `cohort`."""
    return factories.signed_in(owner)


@pytest.fixture
def cohort(owner):
    return factories.make_cohort(owner)


@pytest.fixture
def people(cohort):
    return factories.named(cohort)


@pytest.fixture
def round(cohort):
    return factories.make_round(cohort)


@pytest.fixture
def run(round):
    """Pairs in which everyone has their first choice."""
    factories.answer(round, Ann="Bob Cem", Bob="Ann", Cem="Dee", Dee="Cem", Eli="Fay", Fay="Eli")
    return factories.make_run(round)

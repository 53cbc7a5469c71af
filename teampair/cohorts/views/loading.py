"""Loads what an address names, for its own instructors alone. Anyone else gets a 404."""

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone

from teampair.cohorts.models import Cohort, Instructor, Round, Run, Student


def actor(request: HttpRequest) -> Instructor:
    if not isinstance(request.user, Instructor):
        raise Http404
    return request.user


def load_cohort(request: HttpRequest, cohort_id: int) -> Cohort:
    cohort = get_object_or_404(Cohort, pk=cohort_id, instructors=actor(request))
    timezone.activate(cohort.zone)
    return cohort


def load_student(request: HttpRequest, student_id: int) -> Student:
    students = Student.objects.select_related("cohort")
    student = get_object_or_404(students, pk=student_id, cohort__instructors=actor(request))
    timezone.activate(student.cohort.zone)
    return student


def load_round(request: HttpRequest, round_id: int) -> Round:
    rounds = Round.objects.select_related("cohort")
    round = get_object_or_404(rounds, pk=round_id, cohort__instructors=actor(request))
    timezone.activate(round.cohort.zone)
    return round


def load_participant(request: HttpRequest, round_id: int, student_id: int) -> tuple[Round, Student]:
    round = load_round(request, round_id)
    return round, get_object_or_404(round.cohort.roster, pk=student_id)


def load_run(request: HttpRequest, run_id: int, *, done: bool = False) -> Run:
    runs = Run.objects.select_related("round__cohort")
    run = get_object_or_404(runs, pk=run_id, round__cohort__instructors=actor(request))
    if done and not run.is_done:
        raise Http404
    timezone.activate(run.round.cohort.zone)
    return run

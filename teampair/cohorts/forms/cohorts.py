"""A cohort's name and settings."""

from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from teampair.cohorts.forms.rendering import LineField, OnceForm
from teampair.cohorts.models import Cohort, Instructor
from teampair.cohorts.search import fold

LONGEST_RETENTION_DAYS = 3650
MOST_SKILLS = 20
SKILL_LENGTH = 30


@cache
def _zones() -> list[tuple[str, str]]:
    places = sorted(zone for zone in available_timezones() if "/" in zone and "Etc/" not in zone)
    return [(zone, zone.replace("_", " ")) for zone in ["UTC", *places]]


class CohortForm(OnceForm):
    name = LineField(
        label=_("Name"), help_text=_("Students see it. For example: Biology 9B"), max_length=120
    )
    time_zone = forms.ChoiceField(
        label=_("Time zone"), help_text=_("For deadlines."), choices=_zones, initial="UTC"
    )


class CohortSettingsForm(CohortForm):
    SETTINGS = ("name", "time_zone", "course", "skills")

    skills = forms.CharField(
        label=_("Skills"),
        help_text=_("One on each line. Students tick a few for the card that classmates see."),
        required=False,
        widget=forms.Textarea({"rows": 6}),
    )
    course = LineField(
        label=_("Moodle course short name"),
        help_text=_("Only needed to send teams back to Moodle."),
        max_length=255,
        required=False,
    )

    def __init__(self, data: QueryDict | None, cohort: Cohort) -> None:
        initial = {name: getattr(cohort, name) for name in self.SETTINGS}
        super().__init__(data, initial=initial | {"skills": "\n".join(cohort.skills)})

    def clean_skills(self) -> list[str]:
        typed = self.cleaned_data["skills"]
        parts = typed.splitlines() if "\n" in typed else typed.split(",")
        lines = (" ".join(part.split()) for part in parts)
        skills = list(dict.fromkeys(filter(None, lines)))
        if len(skills) > MOST_SKILLS:
            raise forms.ValidationError(_("List at most %s skills.") % MOST_SKILLS)
        if too_long := [skill for skill in skills if len(skill) > SKILL_LENGTH]:
            raise forms.ValidationError(
                _("“%(skill)s” is longer than %(most)s characters.")
                % {"skill": too_long[0], "most": SKILL_LENGTH}
            )
        return skills


class RetentionForm(forms.Form):
    days = forms.IntegerField(
        label=_("Erase rankings after this many days"),
        help_text=_("Counted from when a round closes. Teams are kept."),
        min_value=1,
        max_value=LONGEST_RETENTION_DAYS,
        required=False,
    )


class ColleagueForm(forms.Form):
    colleague = forms.EmailField(
        label=_("Add a colleague by email address"),
        help_text=_("They can see and do all that you can here, rankings included."),
        widget=forms.EmailInput({"autocomplete": "off"}),
    )

    def clean_colleague(self) -> Instructor:
        found = Instructor.objects.with_email(self.cleaned_data["colleague"])
        if found is None:
            raise forms.ValidationError(
                _("No active account has this address. Ask your administrator to invite them.")
            )
        return found


class HandOverForm(forms.Form):
    heir = forms.ModelChoiceField(
        Instructor.objects.filter(is_active=True).order_by("name", "pk"),
        label=_("Hand it to"),
        empty_label=_("Choose an instructor"),
    )
    keep_others = forms.BooleanField(label=_("Keep its present instructors too"), required=False)

    def __init__(self, data: QueryDict | None) -> None:
        super().__init__(data)
        self.fields["heir"].label_from_instance = Instructor.name_and_email  # type: ignore[attr-defined]


class DeleteCohortForm(forms.Form):
    name = LineField(label=_("To confirm, type the cohort’s name"))

    def __init__(self, data: QueryDict | None, cohort: Cohort) -> None:
        super().__init__(data)
        self.cohort = cohort

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if fold(name).split() != fold(self.cohort.name).split():
            raise forms.ValidationError(_("That is not this cohort’s name."))
        return name

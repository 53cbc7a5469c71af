"""A cohort's name and settings."""

from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from teampair.cohorts.forms.rendering import LineField, OnceForm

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

    def clean_skills(self) -> list[str]:
        lines = (" ".join(line.split()) for line in self.cleaned_data["skills"].splitlines())
        skills = list(dict.fromkeys(filter(None, lines)))
        if len(skills) > MOST_SKILLS:
            raise forms.ValidationError(_("List at most %s skills.") % MOST_SKILLS)
        if too_long := [skill for skill in skills if len(skill) > SKILL_LENGTH]:
            raise forms.ValidationError(
                _("“%(skill)s” is longer than %(most)s characters.")
                % {"skill": too_long[0], "most": SKILL_LENGTH}
            )
        return skills

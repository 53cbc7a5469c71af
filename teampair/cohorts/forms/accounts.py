"""Signing in, and creating an account."""

from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm, UsernameField
from django.db.models import Q
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from teampair.cohorts.forms.rendering import LineField
from teampair.cohorts.models import Instructor


def attempted_account(request: HttpRequest, credentials: dict[str, Any] | None = None) -> str:
    """Name the account for the lock-out, which a change of letter case must not escape."""
    typed = (credentials or {}).get("username") or request.POST.get("username", "")
    return str(typed).strip().lower().replace("\0", "")[:150]


class SignInForm(AuthenticationForm):
    username = UsernameField(
        label=_("Email address"), widget=forms.TextInput({"autofocus": True, "inputmode": "email"})
    )
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("That email address and password do not match an account."),
    }


class WelcomeForm(forms.Form):
    name = LineField(
        label=_("Your name"), max_length=150, widget=forms.TextInput({"autocomplete": "name"})
    )
    email = forms.EmailField(
        label=_("Email address"),
        help_text=_("You will sign in with it."),
        max_length=150,
        widget=forms.EmailInput({"autocomplete": "username"}),
    )
    password = forms.CharField(
        label=_("Password"),
        help_text=_("At least 8 characters. A few unrelated words work well."),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    repeated = forms.CharField(
        label=_("The same password again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if Instructor.objects.filter(Q(email__iexact=email) | Q(username__iexact=email)).exists():
            raise forms.ValidationError(_("Another account has this email address."))
        return email

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        owner = Instructor(email=self.cleaned_data.get("email", ""))
        password_validation.validate_password(password, owner)
        return password

    def clean_repeated(self) -> str:
        repeated: str = self.cleaned_data["repeated"]
        if repeated != self.data.get("password"):
            raise forms.ValidationError(_("The two passwords differ."))
        return repeated

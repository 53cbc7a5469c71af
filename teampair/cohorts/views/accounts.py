"""Signing in, and the link that creates an account."""

from typing import Any

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters

from teampair.cohorts.actions import accounts
from teampair.cohorts.forms.accounts import SignInForm, WelcomeForm
from teampair.cohorts.models import Instructor
from teampair.cohorts.views.replies import posted


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    authentication_form = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(first_use=not Instructor.objects.exists(), **kwargs)


@login_not_required
@sensitive_post_parameters()
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    invitation = accounts.find_invitation(token)
    if invitation is None:
        return render(request, "accounts/link_used.html", status=404)
    form = WelcomeForm(posted(request), initial={"email": invitation.email})
    form.fields["email"].disabled = bool(invitation.email)
    if form.is_valid():
        details = {name: form.cleaned_data[name] for name in ("name", "email", "password")}
        instructor = accounts.accept_invitation(invitation, **details)
        login(request, instructor, "django.contrib.auth.backends.ModelBackend")
        return redirect("home")
    return render(request, "accounts/welcome.html", {"form": form, "invitation": invitation})

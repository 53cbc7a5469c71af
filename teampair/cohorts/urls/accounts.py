from django.contrib.auth.views import LogoutView
from django.urls import path

from teampair.cohorts.views import accounts

urlpatterns = [
    path("sign-in/", accounts.SignIn.as_view(), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("welcome/<token>/", accounts.welcome, name="welcome"),
]

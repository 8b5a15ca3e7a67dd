"""Signing in and choosing a password."""

from typing import Any

from axes.utils import reset
from django.contrib.auth import views as auth
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpResponse
from django.urls import reverse_lazy

from facilities.forms.people import SignInForm


class SignInView(auth.LoginView):
    template_name = "accounts/sign_in.html"
    authentication_form = SignInForm


class PasswordChangeView(SuccessMessageMixin[Any], auth.PasswordChangeView):
    template_name = "accounts/password_change.html"
    success_url = reverse_lazy("home")
    success_message = "Your password is changed."


class PasswordSetView(SuccessMessageMixin[Any], auth.PasswordResetConfirmView):
    template_name = "accounts/password_set.html"
    success_url = reverse_lazy("home")
    success_message = "Your password is set."
    post_reset_login = True
    post_reset_login_backend = "django.contrib.auth.backends.ModelBackend"

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        reset(username=form.user.username.lower())
        return super().form_valid(form)

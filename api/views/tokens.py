"""The pages on which people make and revoke their own tokens."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.cache import add_never_cache_headers
from django.views.generic import FormView

from api.forms import TokenForm
from api.models import Token
from facilities.access import SignedInView, memberships


class OwnTokensView(SignedInView):
    def tokens(self) -> QuerySet[Token]:
        own = Token.objects.filter(membership__user=self.user)
        return own.select_related("membership__facility", "membership__user")


class TokenListView(OwnTokensView, FormView[TokenForm]):
    template_name = "api/token_list.html"
    form_class = TokenForm

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with transaction.atomic():
            # The second of two clicks waits here, and then finds the name taken.
            list(memberships(self.user).select_for_update(of=["self"], no_key=True))
            return super().post(request, *args, **kwargs)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"user": self.user}

    def form_valid(self, form: TokenForm) -> HttpResponse:
        with self.author.signing(""):
            secret = form.issue()
        # No redirect, for which the secret would have to wait in the session.
        context = {
            "secret": secret,
            "address": self.request.build_absolute_uri("/api/v1/"),
            **form.cleaned_data,
        }
        response = render(self.request, "api/token_made.html", context)
        add_never_cache_headers(response)
        return response

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        has_role = memberships(self.user).exists()
        return super().get_context_data(tokens=self.tokens(), has_role=has_role, **kwargs)


class TokenRevokeView(OwnTokensView):
    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        token = get_object_or_404(self.tokens(), pk=pk)
        return render(request, "api/token_revoke.html", {"token": token})

    def post(self, request: HttpRequest, pk: int) -> HttpResponse:
        token = get_object_or_404(self.tokens(), pk=pk)
        with self.author.signing(""):
            token.revoke()
        messages.success(request, f"The token “{token}” is revoked.")
        return redirect("token-list")

from django.contrib.auth.views import LogoutView
from django.urls import path

from facilities.forms.setup import RecordsBeginForm
from facilities.models import Attachment, Outage, Requirement, Transfer
from facilities.views import accounts, administration, attachments, devices, setup
from facilities.views.attachments import attach_route

urlpatterns = [
    path("sign-in/", accounts.SignInView.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("password/", accounts.PasswordChangeView.as_view(), name="password-change"),
    path("password/<uidb64>/<token>/", accounts.PasswordSetView.as_view(), name="password-set"),
    path("administration/", administration.OverviewView.as_view(), name="administration"),
    path(
        "administration/facilities/add/",
        administration.FacilityAddView.as_view(),
        name="facility-add",
    ),
    path("administration/users/add/", administration.UserFormView.as_view(), name="user-add"),
    path(
        "administration/users/<int:pk>/", administration.UserFormView.as_view(), name="user-change"
    ),
    path(
        "administration/users/<int:pk>/password-link/",
        administration.PasswordLinkView.as_view(),
        name="user-password-link",
    ),
]

facility_patterns = [
    path("setup/", setup.FacilityDetailView.as_view(), name="facility-detail"),
    path("setup/correct/", setup.FacilityCorrectView.as_view(), name="facility-correct"),
    path(
        "setup/records-begin/",
        setup.FacilityCorrectView.as_view(form_class=RecordsBeginForm),
        name="facility-records-begin",
    ),
    *setup.operations.routes("operations"),
    *setup.operation_changes.routes("operation-changes"),
    *setup.requirements.routes("requirements"),
    path("requirements/presets/", setup.PresetsView.as_view(), name="presets"),
    attach_route("requirements", Requirement, Attachment.Kind.APPROVAL),
    *setup.transfers.routes("transfer"),
    attach_route("transfer", Transfer, Attachment.Kind.APPROVAL),
    *setup.accounting_months.routes("accounting-months"),
    *devices.devices.routes("devices"),
    *devices.controls.routes("controls"),
    *devices.outages.routes("outages"),
    attach_route("outages", Outage, Attachment.Kind.APPROVAL),
    *attachments.attachments.routes("attachments"),
    path("attachments/<int:pk>/file", attachments.DownloadView.as_view(), name="attachment-file"),
    *setup.unregulated_coats.routes("unregulated-coats"),
]

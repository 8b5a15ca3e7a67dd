from django.views.generic import RedirectView

from facilities.access import FacilityView


class Forward(FacilityView, RedirectView):
    query_string = True

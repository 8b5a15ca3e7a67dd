from django.urls import include, path

import compliance.urls
import facilities.urls
import records.urls
import reports.urls

facility_patterns = [
    *facilities.urls.facility_patterns,
    *records.urls.facility_patterns,
    *compliance.urls.facility_patterns,
    *reports.urls.facility_patterns,
]

urlpatterns = [
    *facilities.urls.urlpatterns,
    *compliance.urls.urlpatterns,
    path("facilities/<int:facility_id>/", include(facility_patterns)),
]

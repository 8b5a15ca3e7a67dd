from django.urls import include, path

import alerts.urls
import api.urls
import audit.urls
import backups.urls
import compliance.urls
import daysheet.urls
import facilities.urls
import filings.urls
import records.urls
import reports.urls

facility_patterns = [
    *facilities.urls.facility_patterns,
    *records.urls.facility_patterns,
    *compliance.urls.facility_patterns,
    *daysheet.urls.facility_patterns,
    *alerts.urls.facility_patterns,
    *audit.urls.facility_patterns,
    *reports.urls.facility_patterns,
    *filings.urls.facility_patterns,
]

urlpatterns = [
    *facilities.urls.urlpatterns,
    *compliance.urls.urlpatterns,
    *alerts.urls.urlpatterns,
    *api.urls.urlpatterns,
    *audit.urls.urlpatterns,
    *backups.urls.urlpatterns,
    path("facilities/<int:facility_id>/", include(facility_patterns)),
]

handler500 = "coatledger.outages.server_error"

from compliance.urls import converters, follow_up, overview  # noqa: F401

urlpatterns = overview.urlpatterns
facility_patterns = [*overview.facility_patterns, *follow_up.facility_patterns]

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
facility_patterns: list[URLPattern] = []

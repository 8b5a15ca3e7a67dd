from django.urls import URLPattern

facility_patterns: list[URLPattern] = []

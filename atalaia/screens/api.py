"""The routes that gather from several apps at once."""

from django.urls import path

from atalaia.screens.glossary.api import Glossary
from atalaia.screens.search import Search
from atalaia.screens.setup.api import Boundaries, Checklist

urlpatterns = [
    path("search/", Search.as_view()),
    path("glossary/", Glossary.as_view()),
    path("setup/", Checklist.as_view()),
    path("boundaries/", Boundaries.as_view()),
]

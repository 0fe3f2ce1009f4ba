from django.urls import path

from atalaia.screens.editions import views

urlpatterns = [
    path("doctrine/profiles/", views.profiles),
    path("doctrine/vocabulary.json", views.vocabulary),
]

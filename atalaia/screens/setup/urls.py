from django.urls import path

from atalaia.screens.setup import views

urlpatterns = [path("setup/", views.checklist)]

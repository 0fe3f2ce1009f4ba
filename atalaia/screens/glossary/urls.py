from django.urls import path

from atalaia.screens.glossary import views

urlpatterns = [path("glossary/", views.terms)]

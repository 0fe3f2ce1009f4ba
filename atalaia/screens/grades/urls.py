from django.urls import path

from atalaia.screens.grades import views

urlpatterns = [path("dispatch-zones/", views.zones)]

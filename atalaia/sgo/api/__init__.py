from django.urls import path
from django.views.decorators.gzip import gzip_page

from atalaia.sgo.api import boards, files, phases, records
from atalaia.sgo.forms import FORMS

ONE = "occurrences/<str:number>"

urlpatterns = [
    path("sgo/forms/", boards.Forms.as_view()),
    path(f"{ONE}/phase/", phases.Phase.as_view()),
    path(f"{ONE}/board/", gzip_page(boards.WholeBoard.as_view())),  # it crosses the weakest links
    *(path(f"{ONE}/records/{kind}/", records.endpoint_for(form).as_view()) for kind, form in FORMS.items()),
    path(f"{ONE}/records/<slug:kind>/", records.ProfileRecords.as_view()),
    path(f"{ONE}/forms/", boards.FormsOfOccurrence.as_view()),
    path(f"{ONE}/conflicts/<int:id>/", records.Settlement.as_view()),
    path(f"{ONE}/erasures/", records.Erasures.as_view()),
    path(f"{ONE}/photos/", files.Photos.as_view()),
    path(f"{ONE}/photos/<str:key>/", files.Photo.as_view()),
    path(f"{ONE}/perimeters/", files.Perimeters.as_view()),
    path(f"{ONE}/documents/<str:name>/", files.Document.as_view()),
]

from django.urls import path

from translation.files import views
from translation.files.forms import CorpusForm, OutputsForm
from translation.files.lexicon.forms import LexiconForm

urlpatterns = [
    path("export/lexicon/", views.export_lexicon, name="export_lexicon"),
    path("export/corpus/<int:pk>/", views.export_corpus, name="export_corpus"),
    path("export/outputs/<int:pk>/", views.export_outputs, name="export_outputs"),
]
for what, form in (("corpus", CorpusForm), ("outputs", OutputsForm), ("lexicon", LexiconForm)):
    urlpatterns += [
        path(f"import/{what}/", views.upload, {"form_class": form}, name=form.route),
        path(f"import/{what}/<uuid:pk>/", views.preview, {"form_class": form}, name=f"{form.route}_preview"),
    ]

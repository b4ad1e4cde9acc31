from django.urls import path

from translation.uploads import CorpusForm, LexiconForm, OutputsForm
from translation.views import files

urlpatterns = [
    path("export/lexicon/", files.export_lexicon, name="export_lexicon"),
    path("export/corpus/<int:pk>/", files.export_corpus, name="export_corpus"),
    path("export/outputs/<int:pk>/", files.export_outputs, name="export_outputs"),
]
for what, form in (("corpus", CorpusForm), ("outputs", OutputsForm), ("lexicon", LexiconForm)):
    urlpatterns += [
        path(f"import/{what}/", files.upload, {"form_class": form}, name=form.route),
        path(f"import/{what}/<uuid:pk>/", files.preview, {"form_class": form}, name=f"{form.route}_preview"),
    ]
